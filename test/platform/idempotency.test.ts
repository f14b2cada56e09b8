import 'reflect-metadata';
import { createHash, randomUUID } from 'node:crypto';
import { Arg, Ctx, Int, Mutation, Resolver } from 'type-graphql';
import {
  afterChecks,
  afterCommit,
  conflict,
  Public,
  RequiresOrgScope,
} from '../../src/platform/index.ts';
import { sweep } from '../../src/platform/jobs/sweep.ts';
import { APP_SECRET, useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { lockTable, untilWaitingForLock } from '../support/locks.ts';
import { machine, signIn, SPA, WEB } from '../support/oauth.ts';
import {
  asClient,
  CREATE_CLIENT,
  CREATE_ORGANIZATION,
  createClient,
  createSharedClient,
  DELETE_ACCOUNT,
  REMOVE_MEMBER,
  ROTATE_SECRET,
  setRoles,
} from '../support/team-operations.ts';
import { withWidgets } from '../support/widgets.ts';

/** Stands in for another service that a fork calls after the commit. */
const service = { calls: 0, answer: async () => 'done' };

@Resolver()
class CallingResolver {
  @RequiresOrgScope()
  @Mutation(() => String, { nullable: true })
  async callService(
    @Ctx() ctx,
    @Arg('writesFirst', () => Boolean, { nullable: true }) writesFirst,
  ) {
    if (writesFirst) await ctx.db.rows(`UPDATE organizations SET description = 'Called'`);
    return afterCommit(() => ((service.calls += 1), service.answer()));
  }

  @RequiresOrgScope()
  @Mutation(() => String, { nullable: true })
  echo(@Arg('length', () => Int) length) {
    return 'x'.repeat(length);
  }

  @RequiresOrgScope()
  @Mutation(() => String, { nullable: true })
  checkAndCall() {
    return afterChecks((mutate) =>
      mutate(async () => afterCommit(() => ((service.calls += 1), service.answer()))),
    );
  }

  @Public()
  @Mutation(() => String, { nullable: true })
  drawLots() {
    return randomUUID();
  }
}

const app = useApp(withWidgets({ extraFeatures: [{ resolvers: [CallingResolver] }] }));

const CREATE = 'mutation ($name: String!) { createWidget(input: { name: $name }) { id } }';
const CALL = 'mutation { callService }';
const plan = { name: 'Plan' };

const keyed = ({ token }, key = 'the key', on = app) => on.api(token, { 'idempotency-key': key });
const widgetCount = async ({ id }) =>
  (await app.sql('SELECT FROM widgets WHERE organization_id = $1', [id])).length;

async function post({ token }, body) {
  const response = await fetch(`${app.url}/graphql`, {
    method: 'POST',
    headers: {
      authorization: `Bearer ${token}`,
      'content-type': 'application/json',
      'idempotency-key': 'the key',
    },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return response.json();
}

beforeEach(() => Object.assign(service, { calls: 0, answer: async () => 'done' }));

describe('a repeated request', () => {
  test('gets the first answer, secret and all, with a new token too, and runs once', async () => {
    const organization = await createOrganization(app);
    const job = await createClient(organization.owner.api, [organization.roleIds.admin]);
    const send = async (input, key) =>
      keyed(await asClient(app, job, organization), key).attempt(CREATE_CLIENT, { input });

    const first = await send({ name: 'Child', roleIds: [] }, 'one');
    const again = await send({ roleIds: [], name: 'Child' }, '"one"');

    expect(again.data).toEqual(first.data);
    expect([first, again].map(({ headers }) => headers.get('idempotent-replayed'))).toEqual([
      null,
      'true',
    ]);
    const children = `SELECT FROM clients WHERE owner_organization_id = $1 AND name = 'Child'`;
    expect(await app.sql(children, [organization.id])).toHaveLength(1);
    const stored = JSON.stringify(await app.sql('TABLE tenantry_idempotency_keys'));
    expect(stored).not.toContain(first.data.createMachineClient.secret);
  });

  test('runs once in a race between two instances, and all get its answer', async () => {
    const organization = await createOrganization(app);
    const twin = await app.startTwin();
    const release = await lockTable(app, 'widgets');
    try {
      const all = Promise.all(
        [app, twin, app, twin, app, twin].map((on) =>
          keyed(organization.owner.api, 'race', on).request(CREATE, plan),
        ),
      );
      await untilWaitingForLock(app, 6);
      await release();
      expect(new Set((await all).map(({ createWidget }) => createWidget.id)).size).toBe(1);
    } finally {
      await twin.stop();
    }
    expect(await widgetCount(organization)).toBe(1);
  });

  test('waits for a first attempt that is still at work after its commit', async () => {
    const { owner } = await createOrganization(app);
    let finish;
    service.answer = () => new Promise((resolve) => (finish = resolve));
    const first = keyed(owner.api).request(CALL);
    await eventually(() => expect(service.calls).toBe(1));
    // As if it had been at work for longer than a dead one is waited for.
    const [{ id }] = await app.sql(
      `UPDATE tenantry_idempotency_keys SET running_until = now() WHERE running_until > now() RETURNING id`,
    );
    const alive = 'SELECT FROM tenantry_idempotency_keys WHERE id = $1 AND running_until > now()';
    await eventually(async () => expect(await app.sql(alive, [id])).toHaveLength(1));

    const release = await lockTable(app, 'members');
    const again = keyed(owner.api).request(CALL);
    await untilWaitingForLock(app);
    await release();
    finish('late');

    expect([await first, await again]).toEqual([{ callService: 'late' }, { callService: 'late' }]);
    expect(service.calls).toBe(1);
  });

  test('gets its answer though the connection broke while that was being stored', async () => {
    const api = keyed((await createOrganization(app)).owner.api);
    let release;
    service.answer = async () => (
      (release = await lockTable(app, 'tenantry_idempotency_keys')),
      'done'
    );
    const first = api.request(CALL);
    const cut = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND wait_event_type = 'Lock' AND query LIKE '%encrypted_answer = $2%'`;
    await eventually(async () => expect(await app.sql(cut)).toHaveLength(1));
    await release();
    expect(await api.request(CALL)).toEqual(await first);
  });

  test('runs once if it has two transactions, and then calls a service', async () => {
    const api = keyed((await createOrganization(app)).owner.api);
    const answers = await Promise.all(
      [1, 2, 3].map(() => api.request('mutation { checkAndCall }')),
    );
    expect([answers, service.calls]).toEqual([Array(3).fill({ checkAndCall: 'done' }), 1]);
  });

  test('gets the same errors too, if a part of it had committed', async () => {
    const organization = await createOrganization(app);
    const mutation = `mutation {
      a: createWidget(input: { name: "" }) { id }
      b: createWidget(input: { name: "B" }) { id }
      c: createWidget(input: { name: "C" }) { id }
    }`;
    const first = await post(organization.owner.api, { query: mutation });
    expect(first.errors).toHaveLength(1);
    expect(await post(organization.owner.api, { query: mutation })).toEqual(first);
    expect(await widgetCount(organization)).toBe(2);
  });

  test('is the same as a persisted query, and each operation of a batch counts by itself', async () => {
    const organization = await createOrganization(app);
    const persistedQuery = {
      version: 1,
      sha256Hash: createHash('sha256').update(CREATE).digest('hex'),
    };
    const byHash = { variables: plan, extensions: { persistedQuery } };
    const withText = { ...byHash, query: CREATE };

    const first = await post(organization.owner.api, [withText, withText]);

    expect(await post(organization.owner.api, [byHash, byHash])).toEqual(first);
    expect(await widgetCount(organization)).toBe(2);
  });

  test('is told that the answer is lost, if that was too large to keep', async () => {
    const api = keyed((await createOrganization(app)).owner.api);
    await api.request('mutation { echo(length: 1000001) }');
    const { status, errors } = await api.attempt('mutation { echo(length: 1000001) }');
    expect([status, errors[0].extensions.code]).toEqual([410, 'IDEMPOTENCY_ANSWER_LOST']);
  });

  test('runs anew after 24 hours, and the old answer is swept', async () => {
    const organization = await createOrganization(app);
    const age = (hours) =>
      app.sql(
        `UPDATE tenantry_idempotency_keys SET expires_at = expires_at - $1 * interval '1 hour'`,
        [hours],
      );
    const api = keyed(organization.owner.api);
    const first = await api.request(CREATE, plan);
    await age(23.9);
    expect(await api.request(CREATE, plan)).toEqual(first);
    await age(0.2);
    const second = await api.request(CREATE, plan);
    expect(second).not.toEqual(first);
    await sweep(app.platform);
    expect(await app.sql('SELECT FROM tenantry_idempotency_keys')).toHaveLength(1);
    expect(await api.request(CREATE, plan)).toEqual(second);
  });
});

describe('a key', () => {
  test('is refused for another request, which does not run', async () => {
    const organization = await createOrganization(app);
    const api = keyed(organization.owner.api);
    await api.request(CREATE, plan);
    for (const other of [[CREATE, { name: 'Other' }], [CALL]]) {
      const { status, errors } = await api.attempt(...other);
      expect([status, errors[0].extensions.code]).toEqual([422, 'IDEMPOTENCY_KEY_REUSED']);
    }
    expect([await widgetCount(organization), service.calls]).toEqual([1, 0]);
  });

  test('stays free after a failure that committed nothing', async () => {
    const api = keyed((await createOrganization(app)).owner.api);
    expect(await api.refusal(CREATE, { name: '' })).toMatchObject({ code: 'BAD_USER_INPUT' });
    service.answer = () => Promise.reject(conflict('The service is busy.'));
    expect(await api.refusal(CALL)).toMatchObject({ code: 'CONFLICT' });
    service.answer = async () => 'done';
    expect(await api.request(CALL)).toEqual({ callService: 'done' });
  });

  test('stays free after a wrong password, though that is counted', async () => {
    const user = await createUser(app);
    const twin = await app.startTwin({ RATE_LIMIT: 'on' });
    const api = keyed(await user.session.account(), 'the key', twin);
    const wrong = await api.attempt(DELETE_ACCOUNT, { password: 'wrong' });
    const right = await api.attempt(DELETE_ACCOUNT, { password: user.password }).finally(twin.stop);
    expect([wrong.errors[0].extensions.field, right.data]).toEqual([
      'password',
      { deleteAccount: user.id },
    ]);
  });

  test('is kept after a field that succeeded with null, beside one that failed', async () => {
    const api = keyed((await createOrganization(app)).owner.api);
    service.answer = async () => null;
    const mutation = 'mutation { callService createWidget(input: { name: "" }) { id } }';
    expect(await api.refusal(mutation)).toEqual(await api.refusal(mutation));
    expect(service.calls).toBe(1);
  });

  test('is kept after a field that wrote something, and then failed after its commit', async () => {
    const api = keyed((await createOrganization(app)).owner.api);
    service.answer = () => Promise.reject(conflict('The service is busy.'));
    const mutation = 'mutation { callService(writesFirst: true) }';
    expect(await api.refusal(mutation)).toEqual(await api.refusal(mutation));
    expect(service.calls).toBe(1);
  });

  test('is kept after a failure that did commit something', async () => {
    const organization = await createOrganization(app);
    const mutation = 'mutation { createWidget(input: { name: "A" }) { id } callService }';
    service.answer = () => Promise.reject(conflict('The service is busy.'));
    for (const round of [1, 2]) {
      expect([round, (await keyed(organization.owner.api).refusal(mutation)).code]).toEqual([
        round,
        'CONFLICT',
      ]);
    }
    expect([await widgetCount(organization), service.calls]).toEqual([1, 1]);
  });

  test('belongs to one caller in one organization', async () => {
    const [here, there] = [
      await createOrganization(app, { ada: ['admin'] }),
      await createOrganization(app),
    ];
    const shared = await createSharedClient(app, [here, there]);
    const callers = [
      here.owner.api,
      here.ada.api,
      await asClient(app, shared, here),
      await asClient(app, shared, there),
    ];
    for (const api of callers) await keyed(api).request(CALL);
    expect(service.calls).toBe(4);
  });

  test('means nothing on a query, or without a token', async () => {
    const organization = await createOrganization(app);
    const api = keyed(organization.owner.api);
    await api.request(CREATE, plan);
    expect((await api.request('{ organization { id } }')).organization.id).toBe(organization.id);
    const drawLots = () => keyed({}).request('mutation { drawLots }');
    expect(await drawLots()).not.toEqual(await drawLots());
  });

  test.each(['', '""', 'k'.repeat(256), 'schlüssel'])(
    '%j is refused, and nothing runs',
    async (key) => {
      const { status, errors } = await keyed(
        (await createOrganization(app)).owner.api,
        key,
      ).attempt(CALL);
      expect([status, errors[0].message]).toEqual([400, expect.stringContaining('1 to 255 ASCII')]);
      expect(service.calls).toBe(0);
    },
  );
});

describe('an answer is not replayed', () => {
  const WITHHELD = { code: 'FORBIDDEN', message: expect.stringContaining('has run already') };

  test('to a narrower token, after a demotion, or after a removal', async () => {
    const organization = await createOrganization(app, { ada: ['admin'] });
    const { id, owner, ada, roleIds } = organization;
    const first = await keyed(ada.api).request(CREATE, plan);

    const narrow = await ada.session.organization(id, 'write:widgets');
    expect(await keyed(narrow).refusal(CREATE, plan)).toMatchObject(WITHHELD);
    await setRoles(owner.api, ada, [roleIds.member]);
    expect(await keyed(ada.api).refusal(CREATE, plan)).toMatchObject(WITHHELD);
    await setRoles(owner.api, ada, [roleIds.owner]);
    expect(await keyed(await ada.session.organization(id)).request(CREATE, plan)).toEqual(first);
    await owner.api.request(REMOVE_MEMBER, { memberId: ada.memberId });
    expect(await keyed(ada.api).refusal(CREATE, plan)).toMatchObject(WITHHELD);
    expect(await widgetCount(organization)).toBe(1);
  });

  test('to someone without permissions who has been removed', async () => {
    const { owner, ada } = await createOrganization(app, { ada: [] });
    await keyed(ada.api).request(CALL);
    await owner.api.request(REMOVE_MEMBER, { memberId: ada.memberId });
    expect(await keyed(ada.api).refusal(CALL)).toMatchObject(WITHHELD);
  });

  test("to the same user's other app, though it is to a new sign-in of the same one", async () => {
    const user = await createUser(app);
    const input = { name: 'Acme', slug: unique('acme') };
    const accountIn = async (client) =>
      keyed(await (await signIn(app, user, { client })).account());
    const first = await (await accountIn(SPA)).request(CREATE_ORGANIZATION, { input });
    expect(await (await accountIn(SPA)).request(CREATE_ORGANIZATION, { input })).toEqual(first);
    expect(await (await accountIn(WEB)).refusal(CREATE_ORGANIZATION, { input })).toMatchObject(
      WITHHELD,
    );
  });

  test('to another sign-in, if it needed a recent credential', async () => {
    const user = await createUser(app);
    const request = [
      'mutation ($email: String!) { requestEmailChange(email: $email) { id } }',
      { email: `${unique()}@example.com` },
    ];
    const own = keyed(await user.session.account());
    expect(await own.request(...request)).toEqual(await own.request(...request));
    const other = keyed(await (await signIn(app, user)).account());
    expect(await other.refusal(...request)).toMatchObject(WITHHELD);
    // Nor may it learn whether it has guessed the request.
    expect(await other.refusal(request[0], { email: 'guess@example.com' })).toMatchObject(WITHHELD);
  });

  test('to a token for one organization, if it came from one for many', async () => {
    const organization = await createOrganization(app);
    const client = await createSharedClient(app, [organization]);
    const headers = { 'organization-id': organization.id, 'idempotency-key': 'the key' };
    await app.api((await machine(app, client)).token, headers).request(CALL);
    expect(await keyed(await asClient(app, client, organization)).refusal(CALL)).toMatchObject(
      WITHHELD,
    );
  });

  test('to someone who is no longer an operator', async () => {
    const user = await createUser(app);
    const setOperator = (value) =>
      app.sql('UPDATE users SET is_operator = $2 WHERE id = $1', [user.id, value]);
    await setOperator(true);
    const api = keyed(await (await signIn(app, user)).account());
    const mutation = 'mutation ($id: ID!) { reinstateUser(id: $id) { email } }';
    await api.request(mutation, { id: user.id });
    await setOperator(false);
    expect(await api.refusal(mutation, { id: user.id })).toMatchObject(WITHHELD);
  });

  test('to a token whose secret has been replaced', async () => {
    const organization = await createOrganization(app);
    const client = await createClient(organization.owner.api, [organization.roleIds.admin]);
    const job = keyed(await asClient(app, client, organization));
    await job.request(ROTATE_SECRET, { id: client.id });
    const { status, data } = await job.attempt(ROTATE_SECRET, { id: client.id });
    expect([status, data]).toEqual([401, undefined]);
  });
});

// Last, because the first instance cannot read the secrets afterwards.
test('answers outlast a change of APP_SECRET', async () => {
  const { owner } = await createOrganization(app);
  const first = await keyed(owner.api).request(CREATE, plan);
  const next = { APP_SECRET: 'the secret that takes the place of the first', WORKER: 'off' };
  await (await app.startTwin({ ...next, APP_SECRET_PREVIOUS: APP_SECRET })).stop();
  const twin = await app.startTwin(next);
  expect(await keyed(owner.api, 'the key', twin).request(CREATE, plan).finally(twin.stop)).toEqual(
    first,
  );
});
