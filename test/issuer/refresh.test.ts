import { hashSecret } from '../../src/platform/secrets/secrets.ts';
import { decodeJwt } from 'jose';
import pg from 'pg';
import { loadConfig } from '../../src/config.ts';
import { useApp } from '../support/app.ts';
import { createUser, DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { untilWaitingForLock } from '../support/locks.ts';
import { JOB, machine, postAsClient, signIn, SPA, WEB } from '../support/oauth.ts';
import { untilAnswerIsStored } from '../support/refreshes.ts';

const app = useApp();
const DAY = 24 * 60 * 60;

/** Moves every stored time of the sign-ins back. */
async function letTimePass(seconds) {
  const back = (column) => `${column} = ${column} - $1::int * interval '1 second'`;
  await app.sql(`UPDATE sign_ins SET ${back('ends_at')}`, [seconds]);
  await app.sql(
    `UPDATE issuer_records SET ${['consumed_at', 'superseded_at', 'expires_at'].map(back)},
       payload = payload::jsonb || jsonb_build_object('exp', (payload->>'exp')::int - $1::int)
     WHERE kind = 'RefreshToken'`,
    [seconds],
  );
}

/** `use` gives the successor of a refresh token, or else 'no successor' or the error. */
async function signedIn(client = SPA) {
  const session = await signIn(app, DEMO_USER, { client });
  async function use(refresh_token) {
    const { body } = await session.refresh({ refresh_token });
    return body.error ?? body.refresh_token ?? 'no successor';
  }
  return { session, first: session.refreshToken, use };
}

const A_TOKEN = /^[\w-]{40,}$/;
const statusOf = async (api) => (await api.attempt('{ viewer { id } }')).status;

test('the first ID token has the auth_time and the sid of later ones', async () => {
  const { session } = await signedIn();
  const { auth_time, sid } = decodeJwt(session.tokens.id_token);
  expect([auth_time, sid]).toEqual([expect.any(Number), expect.any(String)]);
  await session.refresh();
  expect(decodeJwt((await session.refresh()).body.id_token)).toMatchObject({ auth_time, sid });
});

test('a scope narrows one token, and not those after it', async () => {
  const { session } = await signedIn();
  const scopeOf = async (scope) =>
    (await session.refresh({ organization_id: ORG_1, scope })).body.scope;
  const whole = await scopeOf(undefined);
  expect(await scopeOf('read:logs')).toBe('read:logs');
  expect([await scopeOf(undefined), await scopeOf('')]).toEqual([whole, whole]);
  expect(whole).toContain('read:members');
});

describe('rotation', () => {
  test('once a successor is used, a token lasts 5 seconds from its first use', async () => {
    const { session, first, use } = await signedIn();
    await use(first);
    const api = await session.organization(ORG_1);
    const newest = session.refreshToken;
    await letTimePass(3);
    expect(await use(first)).toBe('no successor');
    await letTimePass(3);
    expect(await use(first)).toBe('invalid_grant');
    expect(await use(newest)).toBe('invalid_grant');
    expect(await statusOf(api)).toBe(401);
  });

  test('a request whose answer was lost can be repeated for 60 seconds', async () => {
    const { first, use } = await signedIn();
    await use(first);
    await letTimePass(55);
    const second = await use(first);
    await letTimePass(DAY);
    expect(await use(await use(second))).toMatch(A_TOKEN);
  });

  test('a repeat does not extend the 60 seconds, and a later one ends the sign-in', async () => {
    const { first, use } = await signedIn();
    await use(first);
    await untilAnswerIsStored(app, first);
    await letTimePass(40);
    const second = await use(first);
    await letTimePass(21);
    expect([await use(first), await use(second)]).toEqual(['invalid_grant', 'invalid_grant']);
  });

  test('an answer counts as sent, though its token was locked when that was to be stored', async () => {
    const [locked, other] = [await signedIn(), await signedIn()];
    await locked.use(locked.first);
    const blocker = app.platform.database.begin();
    const sql = 'SELECT FROM issuer_records WHERE id_hash = $1 FOR NO KEY UPDATE';
    await blocker.acrossTenants.rows(sql, [hashSecret(locked.first)]);
    await other.use(other.first);
    await untilAnswerIsStored(app, other.first).finally(() => blocker.close());
    await untilAnswerIsStored(app, locked.first);
  });

  test.each([0, 1, 2])('the app can go on with answer %i of parallel requests', async (chosen) => {
    const { first, use } = await signedIn();
    const answers = await Promise.all([first, first, first].map(use));
    expect(answers).toEqual(Array(3).fill(expect.stringMatching(A_TOKEN)));
    await letTimePass(DAY);
    const next = await use(answers[chosen]);
    await letTimePass(DAY);
    expect(await use(next)).toMatch(A_TOKEN);
  });

  test('once the app has gone on, another branch has no descendant and stops in 5 seconds', async () => {
    const { first, use } = await signedIn();
    const [chosen, other] = await Promise.all([first, first].map(use));
    let ours = await use(chosen);
    await letTimePass(3);
    expect(await use(other)).toBe('no successor');
    await letTimePass(3);
    ours = await use(ours);
    expect(ours).toMatch(A_TOKEN);
    // Nobody can tell which of the two is the thief.
    expect([await use(other), await use(ours)]).toEqual(['invalid_grant', 'invalid_grant']);
  });

  test('of branches that are used at the same moment, one alone goes on', async () => {
    const { first, use } = await signedIn();
    const branches = await Promise.all(Array(8).fill(first).map(use));
    const ends = await Promise.all(branches.map(use));
    expect(ends.filter((end) => end !== 'no successor')).toEqual([expect.stringMatching(A_TOKEN)]);
  });

  test('a refused request does not use the token', async () => {
    const { session, first, use } = await signedIn();
    expect((await session.refresh({ organization_id: 'unknown' })).status).toBe(403);
    await letTimePass(DAY);
    expect(await use(first)).toMatch(A_TOKEN);
  });

  test("a confidential client's token stays reusable", async () => {
    const { first, use } = await signedIn(WEB);
    await use(first);
    await letTimePass(DAY);
    expect(await use(first)).toBe(first);
  });
});

describe.each([SPA, WEB])('a sign-in to $id', (client) => {
  test('ends after 14 days without use', async () => {
    const { session } = await signedIn(client);
    await session.refresh();
    await letTimePass(14 * DAY + 1);
    expect((await session.refresh()).body.error).toBe('invalid_grant');
  });

  test('lasts while it is used, and ends with its tokens after 90 days', async () => {
    const { session } = await signedIn(client);
    for (let round = 0; round < 9; round++) {
      await letTimePass(10 * DAY - 10);
      expect((await session.refresh()).status).toBe(200);
    }
    const token = session.refreshToken;
    expect((await postAsClient(app, '/token/introspection', client, { token })).body.active).toBe(
      true,
    );
    for (const kind of [{ organization_id: ORG_1 }, { resource: app.config.graphqlUrl }]) {
      expect((await session.refresh(kind)).body.expires_in).toBeLessThanOrEqual(90);
    }
    await letTimePass(91);
    expect((await session.refresh()).body.error).toBe('invalid_grant');
  });

  test('outlives the browser session', async () => {
    const { session } = await signedIn(client);
    await app.sql(`DELETE FROM issuer_records WHERE kind <> 'RefreshToken'`);
    expect((await session.refresh({ organization_id: ORG_1 })).status).toBe(200);
  });
});

test('the default of SIGN_IN_TTL does not cut a longer REFRESH_TOKEN_TTL short', () => {
  expect(loadConfig({ REFRESH_TOKEN_TTL: String(200 * DAY) }, []).SIGN_IN_TTL).toBe(200 * DAY);
});

describe('revocation', () => {
  const revoke = (client, token) => postAsClient(app, '/token/revocation', client, { token });

  test.each([
    ['the userinfo token', (session) => session.tokens.access_token],
    ['an organization token', (_session, api) => api.token],
  ])('of %s and then the refresh token ends the organization tokens', async (_name, pick) => {
    const { session } = await signedIn();
    const api = await session.organization(ORG_1);
    for (const token of [pick(session, api), session.refreshToken]) {
      expect((await revoke(SPA, token)).status).toBe(200);
      expect(await statusOf(api)).toBe(401);
    }
    expect((await revoke(SPA, api.token)).status).toBe(200);
  });

  test("of another client's token ends nothing", async () => {
    const api = await (await createUser(app)).session.account();
    expect((await revoke(SPA, api.token)).status).toBe(200);
    expect(await statusOf(api)).toBe(200);
  });

  test("of a machine's token is refused, because it would end nothing", async () => {
    const { token } = await machine(app, JOB);
    expect((await revoke(JOB, token)).body.error).toBe('unsupported_token_type');
  });
});

test("a backend's refreshes for different users do not queue behind each other", async () => {
  const halfOfPool = app.config.DATABASE_POOL_SIZE / 2;
  const [other, ...slow] = await Promise.all(
    Array.from({ length: halfOfPool + 1 }, () => createUser(app)),
  );
  await app.sql('UPDATE sign_ins SET last_used_at = NULL');
  const holder = new pg.Client(app.config.DATABASE_URL);
  await holder.connect();
  await holder.query('BEGIN');
  await holder.query('SELECT FROM sign_ins WHERE user_id = ANY ($1) FOR UPDATE', [
    slow.map(({ id }) => id),
  ]);
  const waiting = Promise.all(slow.map(({ session }) => session.refresh()));
  await untilWaitingForLock(app, halfOfPool);

  expect((await other.session.refresh()).status).toBe(200);
  await holder.end();
  // Had the other waited for a connection of theirs, one of these would have timed out first.
  expect((await waiting).map(({ status }) => status)).toEqual(slow.map(() => 200));
});
