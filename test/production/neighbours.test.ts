import 'reflect-metadata';
import { once } from 'node:events';
import net from 'node:net';
import { parse, validate } from 'graphql';
import { Arg, Field, Int, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import { WebSocket } from 'ws';
import { Public, RequiresOrgScope } from '../../src/platform/index.ts';
import { takeTurn } from '../../src/platform/runtime/turns.ts';
import { useApp } from '../support/app.ts';
import { Browser } from '../support/browser.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, DEMO_USER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { beginSignIn, signIn } from '../support/oauth.ts';
import { useSockets } from '../support/socket.ts';
import { post, socket } from './transports.ts';

// The benchmark shows how long neighbours wait. These tests show what keeps that short.

const seen = { texts: 0, mutations: 0, gate: undefined };

@ObjectType()
class Row {
  @Field(() => String)
  text(@Arg('bytes', () => Int) bytes) {
    seen.texts += 1;
    return 'x'.repeat(bytes);
  }

  @RequiresOrgScope()
  @Field(() => String, { nullable: true })
  refused;

  @Field(() => [Row])
  rows(@Arg('count', () => Int) count) {
    return Array.from({ length: count }, () => new Row());
  }

  organizationId = ORG_1;
}

@Resolver()
class FixtureResolver {
  @Public()
  @Query(() => Row)
  row() {
    return new Row();
  }

  @Public()
  @Mutation(() => Row, { nullable: true })
  change() {
    seen.mutations += 1;
    return new Row();
  }

  @RequiresOrgScope()
  @Query(() => Boolean)
  held() {
    return seen.gate;
  }
}

const scannable = [];
const watcher = {
  requestDidStart: async () => ({
    validationDidStart: async () => async (errors) =>
      void scannable.push(...(errors ?? []).map(({ source }) => source.body.length)),
  }),
};
const app = useApp({
  env: { RATE_LIMIT: 'on', TRUST_PROXY: '127.0.0.1,::1', WORKER: 'off', LOG_LEVEL: 'warn' },
  extraFeatures: [{ resolvers: [FixtureResolver], apolloPlugins: [watcher] }],
});
const { connect } = useSockets();

const times = (count, text) => Array.from({ length: count }, (_, n) => text(n)).join(' ');
const from = (address) => ({ 'x-forwarded-for': address });
const NEWLINES = '\n'.repeat(120_000);
const tooLarge = (limit) => [
  {
    message: expect.stringContaining(`more than ${limit}`),
    extensions: { code: 'QUERY_TOO_COMPLEX' },
  },
];

describe.each([
  ['HTTP', post],
  ['a socket', socket],
])('over %s', (_name, transport) => {
  const send = (query) => transport(app, { query });

  test('errors in a long text have the locations that graphql-js would give them', async () => {
    const query = `${NEWLINES}{ a\r\n b(c: """\n\r""")\r  d }`;
    const expected = validate(app.platform.schema(), parse(query)).map(
      ({ locations }) => locations,
    );
    expect(expected).toHaveLength(3);
    expect((await send(query)).errors.map(({ locations }) => locations)).toEqual(expected);
    expect((await send(`${NEWLINES}{ row { refused } }`)).errors).toMatchObject([
      { path: ['row', 'refused'], locations: [{ line: 120_001, column: 9 }] },
    ]);
  });

  test('a large variable gets its first error only, and a small one all', async () => {
    const query =
      'mutation ($input: CreateOrganizationInput!) { createOrganization(input: $input) { id } }';
    const errorsFor = async (name) =>
      (await transport(app, { query, variables: { input: { name, a: 1, b: 1 } } })).errors;
    const unknown = (field) => ({ extensions: { code: 'BAD_USER_INPUT', field } });
    expect(await errorsFor('short')).toMatchObject([unknown('a'), unknown('b')]);
    expect(await errorsFor('long'.repeat(2_000))).toMatchObject([unknown('a')]);
  });

  test('a message does not quote a huge name whole', async () => {
    const [{ message }] = (await send(`{ ${'a'.repeat(100_000)} }`)).errors;
    expect(message).toMatch(/^Cannot query field "a{1,1000} … a{1,1000}" on type "Query"/);
  });

  test.each([
    ['3000 comments', `{ __typename } ${'#\n'.repeat(3_001)}`],
    ['25 MB', '{ row { rows(count: 251) { text(bytes: 100000) } } }'],
    ['25 MB', `{ row { rows(count: 1000) { ${'a'.repeat(40_000)}: __typename } } }`],
    [
      '500000 values',
      `{ row { rows(count: 17000) { ${times(30, (n) => `a${n}: text(bytes: 0)`)} } } }`,
    ],
    ['1000 errors', '{ row { rows(count: 1001) { refused } } }'],
  ])('more than %s are refused', async (limit, query) => {
    const { data, errors } = await send(query);
    expect({ data, errors }).toMatchObject({ data: undefined, errors: tooLarge(limit) });
  });

  test('answers just within the limits come whole, one after another', async () => {
    const answers = await Promise.all(
      [1, 2].map(() => send('{ row { rows(count: 30) { text(bytes: 100000) } } }')),
    );
    expect(answers.map(({ data }) => data.row.rows.length)).toEqual([30, 30]);
    const { data, errors } = await send(
      '{ row { rows(count: 1000) { refused rows(count: 9) { text(bytes: 1) } } } }',
    );
    expect(errors).toHaveLength(1000);
    expect(data.row.rows).toEqual(
      Array(1000).fill({ refused: null, rows: Array(9).fill({ text: 'x' }) }),
    );
  });
});

test('graphql-js is given no long text to scan', async () => {
  scannable.length = 0;
  await post(app, { query: '{ a }' });
  await post(app, { query: `${NEWLINES}{ a }` });
  expect(scannable).toEqual([5, 0]);
});

test('a subscription that would take much memory is refused', async () => {
  const query = `subscription { organizationEvents { id } } #${'x'.repeat(32_000)}`;
  expect((await socket(app, { query })).errors).toMatchObject(tooLarge('32000 characters'));
});

test('the work stops once the answer is too large', async () => {
  seen.texts = 0;
  await post(app, {
    query: '{ row { rows(count: 1000) { rows(count: 100) { text(bytes: 100000) } } } }',
  });
  expect(seen.texts).toBeLessThan(10_000);
});

test('a long alias counts towards the cost, which bounds introspection', async () => {
  const query = `{ __schema { types { fields { ${'a'.repeat(100_000)}: name } } } }`;
  expect((await post(app, { query })).errors[0].message).toContain('costs');
});

test('mutations keep the answers before the one that is too large, and later ones do not run', async () => {
  seen.mutations = 0;
  const query = `mutation {
    a: change { text(bytes: 1) } b: change { text(bytes: 25000000) } c: change { text(bytes: 1) }
  }`;
  expect(await post(app, { query })).toMatchObject({
    status: 200,
    data: { a: { text: 'x' }, b: null, c: null },
    errors: [{ path: ['b'], message: expect.stringContaining('up to "b" have run') }],
  });
  expect(seen.mutations).toBe(2);
});

test('the operations of a batch share the limit on the answer', async () => {
  const refusals = { query: '{ row { rows(count: 600) { refused } } }' };
  const body = JSON.stringify([refusals, refusals, { query: '{ __typename }' }]);
  const headers = { 'content-type': 'application/json' };
  const answers = await (
    await fetch(`${app.url}/graphql`, { method: 'POST', headers, body })
  ).json();
  expect(answers[0].errors).toHaveLength(600);
  expect(answers.slice(1)).toMatchObject([1, 2].map(() => ({ errors: tooLarge('1000 errors') })));
});

test("a caller's piled-up work takes turns with another's", async () => {
  const order = [];
  const work = (caller) => Promise.resolve(takeTurn(caller, 5_000)).then(() => order.push(caller));
  await Promise.all(['noisy', 'noisy', 'noisy', 'quiet'].map(work));
  expect(order).toEqual(['noisy', 'quiet', 'noisy', 'noisy']);
});

test('a user in several organizations still gets only half of the connections', async () => {
  const [session, other] = [await signIn(app, DEMO_USER), await createOrganization(app)];
  const apis = [await session.organization(ORG_1), await session.organization(ORG_2)];
  const { pool } = app.platform.database.connections;
  let open;
  seen.gate = new Promise((resolve) => (open = () => resolve(true)));
  const held = Array.from({ length: 12 }, (_, n) => apis[n % 2].request('{ held }'));
  await eventually(() => expect(pool.totalCount - pool.idleCount).toBe(5));
  const answer = await other.owner.api.attempt('{ organization { id } }').finally(open);
  expect(answer.data).toEqual({ organization: { id: other.id } });
  await Promise.all(held);
});

test('large answers that are not read hold no connection, and nothing once the client is gone', async () => {
  const { owner } = await createOrganization(app);
  const query = '{ organization { id } row { text(bytes: 12000000) } }';
  const body = JSON.stringify({ query });
  const head = `Host: localhost\r\nAuthorization: Bearer ${owner.api.token}\r\nContent-Type: application/json`;
  const client = net.connect(app.config.PORT, '127.0.0.1').pause();
  seen.texts = 0;
  client.write(
    `POST /graphql HTTP/1.1\r\n${head}\r\nContent-Length: ${body.length}\r\n\r\n${body}`.repeat(6),
  );
  const { pool } = app.platform.database.connections;
  await eventually(() => expect([seen.texts, pool.totalCount - pool.idleCount]).toEqual([6, 0]));
  expect(await owner.api.attempt(query)).toMatchObject({
    status: 503,
    errors: [{ message: expect.stringContaining('large answers') }],
  });
  client.destroy();
  await eventually(async () => expect((await owner.api.attempt(query)).status).toBe(200));
});

test('a network gets 300 invalid tokens a minute, and its good tokens still pass', async () => {
  const { owner } = await createOrganization(app);
  const statusOf = async (token, address = '192.0.2.1') =>
    (await app.api(token, from(address)).attempt('{ __typename }')).status;
  for (let sent = 0; sent < 300; sent += 30) {
    expect(new Set(await Promise.all(Array.from({ length: 30 }, () => statusOf('a.b.c'))))).toEqual(
      new Set([401]),
    );
  }
  expect(await statusOf('a.b.c')).toBe(429);
  expect(await statusOf(owner.api.token)).toBe(200);
  expect(await statusOf('a.b.c', '192.0.2.2')).toBe(401);
});

describe('open sockets', () => {
  const opened = [];
  afterEach(() => opened.splice(0).forEach((webSocket) => webSocket.terminate()));

  /** Resolves to `connection_ack`, a close code, or the refusal of the upgrade. */
  async function open(address, token = undefined) {
    const webSocket = new WebSocket(
      `${app.url.replace('http', 'ws')}/graphql`,
      'graphql-transport-ws',
      { headers: from(address) },
    );
    const refusal = await once(webSocket, 'open').then(
      () => undefined,
      ({ message }) => message,
    );
    if (refusal) return refusal;
    opened.push(webSocket);
    webSocket.send(
      JSON.stringify({
        type: 'connection_init',
        payload: token && { authorization: `Bearer ${token}` },
      }),
    );
    const [outcome] = await Promise.race([once(webSocket, 'message'), once(webSocket, 'close')]);
    return typeof outcome === 'number' ? outcome : JSON.parse(outcome).type;
  }
  async function open200(...args) {
    for (let count = 0; count < 200; count += 1) expect(await open(...args)).toBe('connection_ack');
  }

  test('a network can have 200 without a token', async () => {
    await open200('192.0.2.3');
    expect(await open('192.0.2.3')).toBe('Unexpected server response: 429');
    expect(await open('192.0.2.4')).toBe('connection_ack');
    opened.shift().terminate();
    await eventually(async () => expect(await open('192.0.2.3')).toBe('connection_ack'));
  });

  test('an actor can have 200, which do not count for its network', async () => {
    const { owner, bob } = await createOrganization(app, { bob: ['member'] });
    await open200('192.0.2.5', owner.api.token);
    expect(await open('192.0.2.6', owner.api.token)).toBe(1013);
    expect(await open('192.0.2.5', bob.api.token)).toBe('connection_ack');
  });

  test("an actor's sockets run 1,000 operations together", async () => {
    const { token } = (await createOrganization(app)).owner.api;
    const sockets = Array.from({ length: 11 }, () => connect(app, token));
    const subscriptions = sockets.flatMap((one) => Array.from({ length: 91 }, () => one.follow()));
    await eventually(() =>
      expect(subscriptions.flatMap(({ errors }) => errors)[0]).toMatchObject({
        message: "A caller's sockets can run 1000 operations at once.",
      }),
    );
  });
});

describe('what a stranger can make us store', () => {
  const storedBytes = async () =>
    (await app.sql('SELECT coalesce(sum(length(payload::text)), 0) AS n FROM issuer_records'))[0].n;
  const long = 'x'.repeat(14_000);

  test.each([
    ['state', () => beginSignIn(app, { parameters: { state: long } })],
    ['nonce', () => beginSignIn(app, { parameters: { nonce: long } })],
    ['scope', () => beginSignIn(app, { scope: `openid ${long}` })],
    [
      'state at sign-out',
      async () => ({ page: await new Browser(app.url).open(`/oidc/session/end?state=${long}`) }),
    ],
  ])('a %s of 14 KB is refused', async (_name, visit) => {
    const before = await storedBytes();
    const { page } = await visit();
    expect(page).toMatchObject({
      status: 400,
      html: expect.stringContaining('at most 6000 bytes'),
    });
    expect(await storedBytes()).toBe(before);
  });

  test('a state of 4 KB comes back, beside 300 permissions by name', async () => {
    const permissions = Array.from({ length: 300 }, (_, n) => ({ name: `read:one-of-many-${n}` }));
    await app.import({ permissions });
    const [state, scope] = [
      'x'.repeat(4_000),
      `openid ${permissions.map(({ name }) => name).join(' ')}`,
    ];
    const { page } = await beginSignIn(app, { scope, parameters: { state } });
    expect((await page.submit(DEMO_USER)).leftFor.searchParams.get('state')).toBe(state);
  });

  test('a network can begin 1,000 sign-ins in ten minutes', async () => {
    const begin = async (address) =>
      (await beginSignIn(app, { browser: new Browser(app.url, from(address)) })).page;
    await begin('192.0.2.7');
    await app.sql(`UPDATE rate_limits SET points = 999 WHERE key LIKE 'requests to sign in%'`);
    expect((await begin('192.0.2.7')).title).toBe('Sign in');
    const refused = await begin('192.0.2.7');
    expect(refused).toMatchObject({
      status: 429,
      html: expect.stringContaining('Too many requests to sign in'),
    });
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
    expect((await begin('192.0.2.8')).title).toBe('Sign in');
  });
});
