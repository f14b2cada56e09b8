import { join } from 'node:path';
import { decodeJwt } from 'jose';
import * as features from '../../src/features/index.ts';
import { ACCEPT, askForReset, signInProblem, signUp, visit } from '../support/account-flows.ts';
import { APP_SECRET } from '../support/app.ts';
import { createDatabase, runSql } from '../support/database.ts';
import { DEMO_OWNER, DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { MailServer } from '../support/mail.ts';
import { beginSignIn, signIn, SPA, WEB } from '../support/oauth.ts';
import { useWorkspaces } from '../support/process.ts';
import { latestCursor, useSockets } from '../support/socket.ts';
import {
  asClient,
  CREATE_ORGANIZATION,
  createClient,
  createRole,
  invite,
  ROTATE_SECRET,
} from '../support/team-operations.ts';
import { useOptionalFeatures } from './optional-features.ts';
import { installRelease, RELEASES } from './releases.ts';

const createWorkspace = useWorkspaces();
const optionalFeaturesOf = useOptionalFeatures();
const { connect } = useSockets();
const mail = new MailServer();
beforeAll(() => mail.start());
afterAll(() => mail.stop());

const everythingOf = (format) => `{
  viewer { id name email emailVerified }
  organization {
    id slug name description billingEmail createdAt viewerPermissions eventCursor
    roles { id name description permissions }
    members { edges { cursor node { id createdAt user { id name email } roles { id } } } }
    invitations { nodes { id email status expiresAt roles { id } } }
    machineClients { nodes { id name isShared roles { id } } }
    ${format > 1 ? 'logoUrl metadata' : ''}
    ${optionalFeaturesOf(format)
      .map(({ selection }) => selection)
      .join(' ')}
    auditLog(first: 100) { nodes { id action actorId targetId changes cursor createdAt } }
  }
}`;

/** Uses the released server as people would, and returns what they are left holding. */
async function fill(app, format) {
  const owner = await signIn(app, DEMO_OWNER);
  const api = await owner.organization(ORG_1);
  const roleId = await createRole(api, ['read:members']);
  const featureChecks = [];
  for (const feature of optionalFeaturesOf(format)) {
    featureChecks.push(await feature.fill(api, { app, mail, format }));
  }
  if (format > 1) {
    await api.request(
      `mutation ($input: UpdateOrganizationInput!) { updateOrganization(input: $input) { id } }`,
      {
        input: { logoUrl: 'https://example.com/logo.png', metadata: { region: 'eu' } },
      },
    );
  }

  const newcomer = await signUp(app);
  const verification = await mail.next(newcomer.email);
  await invite(api, [roleId], newcomer.email);
  await (await newcomer.session.account()).request(CREATE_ORGANIZATION, { input: { name: 'Own' } });
  const client = await createClient(api, [roleId]);
  const international = [];
  // Only format 1 took the two spellings of a domain for two addresses.
  const twins = format === 1 ? ['twin@xn--bcher-kva.test', 'twin@bücher.test'] : [];
  for (const email of ['ute@xn--bcher-kva.test', ...twins]) {
    international.push(await signUp(app, { email }));
  }
  await invite(api, [roleId], 'ute@xn--bcher-kva.test');
  return {
    international,
    owner,
    api,
    featureChecks,
    newcomer,
    verification,
    invitation: await mail.next(newcomer.email),
    browserApp: await signIn(app, DEMO_OWNER, { client: SPA }),
    client,
    machine: await asClient(app, client, { id: ORG_1 }),
    reset: await askForReset(app, mail, DEMO_USER.email),
    cursor: await latestCursor(api),
  };
}

/** The number of rows in each table, but for those that a server changes just by running. */
async function rowCounts(url) {
  const counts = await runSql(
    url,
    `SELECT tablename, query_to_xml(format('SELECT count(*) FROM %I', tablename), false, true, '') AS count
     FROM pg_tables WHERE schemaname = 'public' AND tablename NOT IN ('job_runners', 'migrations')`,
  );
  return Object.fromEntries(counts.map(({ tablename, count }) => [tablename, count]));
}

/** Permissions that the new version declares are no part of what has to survive. */
async function forgetPermissionsBut(url, known) {
  await runSql(
    url,
    `WITH added AS (DELETE FROM permissions WHERE name <> ALL ($1) RETURNING name)
     DELETE FROM audit_events WHERE action = 'permission.created' AND target_id IN (TABLE added)`,
    [known.map(({ name }) => name)],
  );
}

describe.each(RELEASES)('a database of format $format', ({ format, commit }) => {
  const EVERYTHING = everythingOf(format);

  test('opens whole, and its sign-ins, tokens, secrets and links go on working', async () => {
    const release = installRelease(commit);
    const DATABASE_URL = await createDatabase();
    const env = { APP_SECRET, DATABASE_URL, SMTP_URL: mail.url, WEBHOOK_ALLOW_LOOPBACK: 'on' };
    const old = await createWorkspace(join(release, 'src/cli/main.ts')).serve({
      ...env,
      TSX_TSCONFIG_PATH: join(release, 'tsconfig.json'),
    });
    const app = { url: old.url, api: old.api, config: { graphqlUrl: `${old.url}/graphql` } };
    const held = await fill(app, format);
    const before = JSON.stringify(await held.api.request(EVERYTHING));
    // The log keeps the address as it was given.
    const answer = JSON.parse(before.replace('ute@xn--bcher-kva.test', 'ute@bücher.test'));
    await old.stop();
    const counts = await rowCounts(DATABASE_URL);
    const permissions = await runSql(DATABASE_URL, 'SELECT name FROM permissions');

    await createWorkspace().serve({ ...env, PORT: old.PORT });
    await forgetPermissionsBut(DATABASE_URL, permissions);
    expect(await rowCounts(DATABASE_URL)).toMatchObject(counts);
    expect(await held.api.request(EVERYTHING)).toEqual(answer);

    const { auditLog } = (
      await held.api.request(
        '{ organization { auditLog(search: "demo user") { nodes { summary } } } }',
      )
    ).organization;
    expect(auditLog.nodes).toContainEqual({
      summary: `The system added Demo User (${DEMO_USER.email}) as admin`,
    });

    const sorted =
      '{ organization { members(sort: NAME, direction: DESC, search: "DÉMO") { nodes { user { name } } } } }';
    expect((await held.api.request(sorted)).organization.members.nodes).toEqual([
      { user: { name: 'Demo User' } },
      { user: { name: 'Demo Owner' } },
    ]);

    for (const session of [held.owner, held.browserApp]) {
      expect(await (await session.organization(ORG_1)).request(EVERYTHING)).toEqual(answer);
    }
    const { page } = await beginSignIn(app, { browser: held.owner.browser });
    expect(page.leftFor.searchParams.has('code')).toBe(true);
    const earlier = await held.browserApp.account();
    expect(decodeJwt(earlier.token).amr).toEqual(['pwd']);
    expect((await earlier.request('{ viewer { signIns { id } } }')).viewer.signIns).toHaveLength(2);
    // Format 1 did not note what a sign-in had proved, so none of its sign-ins counts as recent.
    if (format === 1) {
      expect((await earlier.refusal('mutation { deleteAccount }')).code).toBe(
        'REAUTHENTICATION_REQUIRED',
      );
    }
    expect(await signInProblem(app, held.newcomer)).toBeUndefined();
    for (const user of held.international) {
      const { tokens } = await signIn(app, user);
      expect(decodeJwt(tokens.id_token).sub).toBe(decodeJwt(user.session.tokens.id_token).sub);
    }
    const [ute] = held.international;
    expect(await signInProblem(app, { ...ute, email: 'ute@bücher.test' })).toBeUndefined();

    const lifetimes = await runSql(
      DATABASE_URL,
      `SELECT DISTINCT client_id, ends_at > now() + interval '89 days' AS lasts FROM sign_ins ORDER BY 1`,
    );
    expect(lifetimes).toEqual([
      { client_id: SPA.id, lasts: format === 1 ? null : true },
      { client_id: WEB.id, lasts: true },
    ]);
    const { keys } = await (await fetch(`${app.url}/oidc/jwks`)).json();
    expect(keys.map(({ alg }) => alg)).toEqual(['ES256', 'RS256']);
    const signOut = (id_token_hint) =>
      ute.session.browser.open(`/oidc/session/end?id_token_hint=${id_token_hint}`);
    // An ID token of format 1 does not name its session.
    if (format === 1) expect((await signOut(ute.session.tokens.id_token)).title).toBe('Sign out?');
    const tokens = format === 1 ? (await ute.session.refresh()).body : ute.session.tokens;
    expect((await signOut(tokens.id_token)).title).toBe('You are signed out');

    const job = await asClient(app, held.client, { id: ORG_1 });
    expect(await job.request('{ organization { members { totalCount } } }')).toEqual({
      organization: { members: { totalCount: answer.organization.members.edges.length } },
    });

    await held.machine.request('{ organization { id } }');
    await held.api.request(ROTATE_SECRET, { id: held.client.id });
    expect(await held.machine.refusal('{ organization { id } }')).toMatchObject({
      code: 'UNAUTHENTICATED',
    });
    const founders = 'SELECT email FROM organization_founders JOIN users ON id = user_id';
    expect(await runSql(DATABASE_URL, founders)).toEqual([{ email: held.newcomer.email }]);

    for (const check of held.featureChecks) await check(DATABASE_URL);
    const role = await createRole(held.api, []);
    await connect(app, held.api.token).follow(held.cursor).until(role);

    await (await held.newcomer.session.browser.open(held.verification.link)).submit();
    const account = await held.newcomer.session.account();
    expect((await account.request('{ viewer { emailVerified } }')).viewer.emailVerified).toBe(true);
    expect(await account.request(ACCEPT, { token: held.invitation.token })).toEqual({
      acceptInvitation: { id: ORG_1 },
    });
    const password = 'a password from after the upgrade';
    await (await visit(app, held.reset.link)).submit({ password });
    expect(await signInProblem(app, { ...DEMO_USER, password })).toBeUndefined();
  });
});

// A fork that deletes one of these deletes its test helpers too.
if ('sso' in features && 'scim' in features) await import('./people.ts');
