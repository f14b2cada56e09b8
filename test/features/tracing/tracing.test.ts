import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadConfig } from '../../../src/config.ts';
import { maskSql } from '../../../src/features/tracing/mask-sql.ts';
import { askForReset, newAddress, visit } from '../../support/account-flows.ts';
import { APP_SECRET } from '../../support/app.ts';
import { eventually } from '../../support/eventually.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { useAppWithMail } from '../../support/mail.ts';
import { JOB, machine } from '../../support/oauth.ts';
import { useWorkspaces } from '../../support/process.ts';
import { startCollector } from './collector.ts';
import { get, socket } from '../../production/transports.ts';

const CALLER = 'b7ad6b7169203331';
const INVITE = `mutation Invite($input: InviteMemberInput!) { inviteMember(input: $input) { id } }`;
const NAMES = Array.from({ length: 20 }, (_, index) => `column${index}`);

// Untraced, and on the same database as the traced servers.
const { app, mail } = useAppWithMail({ env: { WORKER: 'off' } });
const newWorkspace = useWorkspaces();

const sharedSettings = () => ({
  APP_SECRET,
  DATABASE_URL: app.config.DATABASE_URL,
  PUBLIC_URL: app.url,
  SMTP_URL: mail.url,
  RATE_LIMIT: 'off',
});

function newTrace(flags = '01') {
  const id = randomBytes(16).toString('hex');
  return { id, headers: { traceparent: `00-${id}-${CALLER}-${flags}` } };
}

const post = (url, { headers }, body = {}) =>
  fetch(url, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });

async function invite(server, { owner, roleIds }, { headers }) {
  const email = newAddress();
  const answer = await post(
    `${server.url}/graphql`,
    { headers: { ...headers, authorization: `Bearer ${owner.api.token}` } },
    { query: INVITE, variables: { input: { email, roleIds: [roleIds.member] } } },
  );
  expect(await answer.json()).toEqual({ data: { inviteMember: { id: expect.any(String) } } });
  return { email, requestId: answer.headers.get('x-request-id') };
}

describe('a traced server', () => {
  const traces = Object.fromEntries(
    ['invitation', 'batch', 'careless', 'refused', ...NAMES].map((name) => [name, newTrace()]),
  );
  const unsampled = newTrace('00');
  let collector, server, invited, secrets;

  beforeAll(async () => {
    collector = await startCollector();
    const workspace = newWorkspace('test/features/tracing/traced-fork.ts');
    writeFileSync(
      join(workspace.folder, '.env'),
      `OTEL_EXPORTER_OTLP_ENDPOINT=${collector.url}
       OTEL_EXPORTER_OTLP_HEADERS=x-api-key=letmein
       OTEL_RESOURCE_ATTRIBUTES=deployment.environment.name=staging
       OTEL_SERVICE_NAME=overridden
       # So the last spans arrive only if stopping sends them.
       OTEL_BSP_SCHEDULE_DELAY=600000`,
    );
    const env = { ...sharedSettings(), OTEL_SERVICE_NAME: 'shop', DATABASE_POOL_SIZE: '3' };
    server = await workspace.serve(env);
    const organization = await createOrganization(app);
    const { email, password, api } = organization.owner;
    const graphql = `${server.url}/graphql`;

    invited = await invite(server, organization, traces.invitation);
    const invitation = await mail.next(invited.email);
    await mail.next((await invite(server, organization, unsampled)).email);
    await post(graphql, traces.batch, [
      { query: 'query One { __typename }' },
      { query: `query ${'a'.repeat(500)} { __typename }` },
      { query: `{ "${password}"` },
    ]);
    const badToken = { authorization: `Bearer ${api.token}x`, tracestate: 'key=hiddenstate' };
    await post(graphql, { headers: { ...traces.refused.headers, ...badToken } }, { query: '{a}' });
    await socket(server, { query: 'query OverSocket { organization { name } }' }, api.token);
    await get(server, { query: `{ unknown(a: "${password}") }` }, api.token);
    await Promise.all(NAMES.map((name) => post(`${server.url}/columns/${name}`, traces[name])));
    await post(`${server.url}/careless/hiddenvalue`, traces.careless);
    await eventually(() => expect(server.output).toContain('the careless job runs'));

    const { token: machineToken } = await machine(server, JOB, { resource: app.config.graphqlUrl });
    const { token } = await askForReset(server, mail, email);
    await visit(server, `/mistyped?token=${token}`);
    await (await visit(server, `/reset-password?token=${token}`)).submit({ password });
    await mail.about(email, 'Your password was changed');

    secrets = [api.token, machineToken, JOB.secret, password, token, invitation.token];
    secrets.push(email, invited.email, organization.id, 'hidden', 'mistyped', 'inviteMember');
    expect((await server.stop()).code).toBe(0);
  }, 120_000);
  afterAll(() => collector.stop());

  const named = (name) => collector.spans.find((span) => span.name === name);
  const spansOf = ({ id }) => collector.spans.filter(({ traceId }) => traceId === id);
  const under = ({ id }, spans = collector.spans) => spans.filter((span) => span.parentId === id);
  const rootOf = (trace) => under({ id: CALLER }, spansOf(trace))[0];
  const sqlOf = (spans) => spans.flatMap(({ attributes }) => attributes['db.query.text'] ?? []);

  test("puts a request, its operation, its SQL and its job into the caller's trace", () => {
    const request = rootOf(traces.invitation);
    expect(request).toMatchObject({ name: 'POST /graphql', hasFailed: false });
    expect(request.attributes).toEqual({
      'http.request.method': 'POST',
      'http.route': '/graphql',
      'http.response.status_code': 200,
      'tenantry.request.id': invited.requestId,
    });
    const [operation, ...others] = under(request);
    expect([operation.name, others]).toEqual(['mutation Invite', []]);
    expect(sqlOf(under(operation))).toEqual(
      expect.arrayContaining([expect.stringContaining('INSERT INTO invitations'), 'COMMIT']),
    );
    expect(under(operation).map(({ name }) => name)).toContain('job send_mail');
  });

  test.each(['POST oidc:token', 'POST /reset-password'])('has the SQL of %s', (name) => {
    expect(sqlOf(under(named(name)))).toContainEqual(expect.stringContaining('SELECT'));
  });

  test("names the trace in the request's log line", () => {
    const line = server.output.split('\n').find((text) => text.includes(invited.requestId));
    expect(line).toContain(traces.invitation.id);
  });

  test('takes the standard settings from .env and from the environment', () => {
    expect(collector.requests[0]).toMatchObject({
      url: '/v1/traces',
      headers: { 'x-api-key': 'letmein' },
    });
    expect(collector.spans[0].resource).toMatchObject({
      'service.name': 'shop',
      'deployment.environment.name': 'staging',
    });
  });

  test('gives each operation of a batch a span, and one on a socket a trace', () => {
    expect(under(rootOf(traces.batch))).toMatchObject([
      { name: 'query One', hasFailed: false },
      { name: `query ${'a'.repeat(100)}` },
      { name: 'GraphQL operation', attributes: { 'error.type': 'GRAPHQL_PARSE_FAILED' } },
    ]);
    const overSocket = named('query OverSocket');
    expect(overSocket.parentId).toBeUndefined();
    expect(sqlOf(under(overSocket))).toContainEqual(expect.stringContaining('organizations'));
  });

  test('marks what failed with a code', () => {
    const failed = (type) => ({ hasFailed: true, attributes: { 'error.type': type } });
    expect(under(rootOf(traces.refused))).toMatchObject([failed('UNAUTHENTICATED')]);
    expect(rootOf(traces.careless)).toMatchObject(failed('500'));
    const job = named('job careless');
    expect(job).toMatchObject({ traceId: traces.careless.id, ...failed('22P02') });
    expect(under(job)).toMatchObject([failed('22P02')]);
    expect(sqlOf(under(job))).toEqual(['SELECT ?::int']);
  });

  test('hands a job its payload as it was queued', () => {
    expect(server.output).toContain('"payload":{"value":"hiddenvalue"}');
  });

  test('sends no secret, URL, document or value', () => {
    expect(collector.spans.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['POST oidc:token', 'POST /reset-password', 'GET unknown']),
    );
    const sent = Buffer.concat(collector.requests.map(({ body }) => body));
    expect(secrets.filter((secret) => sent.includes(secret))).toEqual([]);
  });

  test("keeps apart requests that share connections, with a fork's own spans", () => {
    for (const name of NAMES) {
      const [own, ...others] = under(rootOf(traces[name]));
      expect([own.name, others]).toEqual(['own work', []]);
      expect(sqlOf(under(own))).toEqual([
        `SELECT pg_sleep(?) AS first_${name}`,
        `SELECT pg_sleep(?) AS second_${name}`,
      ]);
    }
  });

  test('has no span for probes, polling, work left behind, or a trace that is not sampled', () => {
    expect(named('GET /readyz')).toBeUndefined();
    expect(sqlOf(collector.spans.filter(({ parentId }) => !parentId))).toEqual([]);
    expect(sqlOf(collector.spans).join()).not.toMatch(/job_runners|too_late/);
    expect(spansOf(unsampled)).toEqual([]);
  });
});

test('with its collector down, a server answers, warns once, and queues jobs that others run', async () => {
  const collector = await startCollector();
  await collector.stop();
  const server = await newWorkspace().serve({
    ...sharedSettings(),
    WORKER: 'off',
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: `${collector.url}/spans`,
    OTEL_EXPORTER_OTLP_TIMEOUT: '500',
    OTEL_BSP_SCHEDULE_DELAY: '1',
  });
  const organization = await createOrganization(app);
  await invite(server, organization, newTrace());
  await eventually(() => expect(server.output).toContain('traces were not sent'));
  const { email } = await invite(server, organization, newTrace());
  const { code, output } = await server.stop();
  expect([code, output.match(/traces were not sent/g).length]).toEqual([0, 1]);

  const untraced = await app.startTwin({ WORKER: 'on' });
  expect(untraced.platform.tracing).toBeUndefined();
  expect(await mail.next(email).finally(untraced.stop)).toMatchObject({ recipients: [email] });
}, 120_000);

describe('the settings', () => {
  const ON = { OTEL_EXPORTER_OTLP_ENDPOINT: 'http://localhost:4318/' };
  const GRPC = { OTEL_EXPORTER_OTLP_PROTOCOL: 'grpc' };

  test.each([
    [GRPC, undefined],
    [{ ...ON, ...GRPC, OTEL_SDK_DISABLED: 'TRUE' }, undefined],
    [{ ...ON, OTEL_TRACES_EXPORTER: 'none' }, undefined],
    [{ ...ON, OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: 'http://localhost/in' }, 'http://localhost/in'],
    [
      { ...ON, ...GRPC, OTEL_EXPORTER_OTLP_TRACES_PROTOCOL: 'http/protobuf' },
      'http://localhost:4318/v1/traces',
    ],
  ])('%j send traces to %s', (given, url) => {
    expect(loadConfig(given).tracesUrl).toBe(url);
  });

  test.each([
    [{ ...ON, ...GRPC }, 'OTEL_EXPORTER_OTLP_PROTOCOL must be http/protobuf'],
    [{ OTEL_TRACES_EXPORTER: 'zipkin' }, 'OTEL_TRACES_EXPORTER must be otlp or none'],
    [{ OTEL_EXPORTER_OTLP_ENDPOINT: 'localhost:4318' }, 'ENDPOINT must be a URL that starts with'],
  ])('%j stop the start', (given, problem) => {
    expect(() => loadConfig(given)).toThrow(problem);
  });
});

test.each([
  [`SELECT "it's", t1.a$2 FROM t1 WHERE b = $12`, `SELECT "it's", t1.a$2 FROM t1 WHERE b = $12`],
  [`SELECT 'it''s', '"', 1.5e3, 0xFF, b`, 'SELECT ?, ?, ?, ?, b'],
  [`SELECT $$it's$$, $a$ $$ value $a$, b`, 'SELECT ?, ?, b'],
  [`SELECT -- it's\n 'value', /* it's */ 'value', b`, 'SELECT ? ?, ? ?, b'],
  [String.raw`SELECT E'it\'s a value', b`, 'SELECT E?'],
  [`SELECT /* /* */ it's */ 'value', b`, 'SELECT ?'],
  [`SELECT '${'value'.repeat(1_000)}', b`, 'SELECT ?'],
])('SQL is sent without its values (%#)', (sql, masked) => {
  expect(maskSql(sql)).toBe(masked);
});
