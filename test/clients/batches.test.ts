import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { postAsClient, WEB } from '../support/oauth.ts';
import { withWidgets } from '../support/widgets.ts';
import { codeOf, COSTLY, persisted, postJson } from './support.ts';

const app = useApp(withWidgets({ env: { DATABASE_POOL_SIZE: '2' } }));

const TYPENAME = { query: '{ __typename }' };
const CREATE = { query: 'mutation { createWidget(input: { name: "Plan" }) { name } }' };
const COUNT = { query: '{ organization { widgets { totalCount } } }' };

const newOwner = async () => (await createOrganization(app)).owner;
const send = ({ api }, batch) => postJson(app, batch, api.token);
const widgetsOf = async ({ api }) =>
  (await api.request(COUNT.query)).organization.widgets.totalCount;

test("graphql-request's batchRequests gets each answer, and they ran in order", async () => {
  const { api } = await newOwner();
  const documents = [COUNT, CREATE, COUNT, CREATE, COUNT].map(({ query }) => ({ document: query }));
  const answers = await api.client.batchRequests(documents);
  expect(
    answers.map(({ data }) => data.createWidget?.name ?? data.organization.widgets.totalCount),
  ).toEqual([0, 'Plan', 1, 'Plan', 2]);
});

test('each operation has its own live check', async () => {
  const { member } = await createOrganization(app, { member: ['member'] });
  const { body } = await send(member, [COUNT, { query: 'mutation { leaveOrganization }' }, COUNT]);
  expect(body.map(codeOf)).toEqual(['OK', 'OK', 'FORBIDDEN']);
});

test('the status is that of a failure only if every operation shares it', async () => {
  const owner = await newOwner();
  const invalid = { query: '{ nothing }' };
  expect((await send(owner, [invalid, CREATE])).status).toBe(200);
  expect((await send(owner, [CREATE, invalid])).status).toBe(200);
  expect((await send(owner, [invalid, invalid])).status).toBe(400);

  await postAsClient(app, '/token/revocation', WEB, { token: owner.session.refreshToken });
  const { status, body } = await send(owner, [COUNT, CREATE]);
  expect([status, ...body.map(codeOf)]).toEqual([401, 'UNAUTHENTICATED', 'UNAUTHENTICATED']);
});

test.each([0, 11])('a batch of %i is refused, and none of it runs', async (size) => {
  const owner = await newOwner();
  const { status, body } = await send(owner, Array(size).fill(CREATE));
  expect([status, codeOf(body)]).toEqual([400, 'BAD_REQUEST']);
  expect(body.errors[0].message).toBe(`A batch can have 1 to 10 operations, not ${size}.`);
  expect(await widgetsOf(owner)).toBe(0);
});

test.each([
  ['a number', 5, 'BAD_REQUEST'],
  ['null', null, 'BAD_REQUEST'],
  ['another batch', [CREATE], 'BAD_REQUEST'],
  ['variables as text', { ...CREATE, variables: '{}' }, 'BAD_REQUEST'],
  ['a query over a limit', { query: `{ ${'a '.repeat(51)} }` }, 'QUERY_TOO_COMPLEX'],
])('an entry that is %s fails alone', async (_what, entry, code) => {
  const owner = await newOwner();
  const { body } = await send(owner, [CREATE, entry, CREATE]);
  expect(body.map(codeOf)).toEqual(['OK', code, 'OK']);
  expect(await widgetsOf(owner)).toBe(2);
});

test.each([
  ['as text', { query: COSTLY }],
  ['as a hash', { extensions: persisted(COSTLY) }],
])('its operations share one cost limit, sent %s', async (_how, costly) => {
  const owner = await newOwner();
  expect(codeOf((await send(owner, { query: COSTLY, extensions: persisted(COSTLY) })).body)).toBe(
    'OK',
  );
  const cheap = { ...costly, variables: { size: 5 } };
  const { body } = await send(owner, [costly, costly, cheap]);
  expect(body.map(codeOf)).toEqual(['OK', 'QUERY_TOO_COMPLEX', 'OK']);
  expect(body[1]).toEqual({
    errors: [expect.objectContaining({ message: expect.stringContaining('its batch has') })],
  });
});

describe('with rate limits', () => {
  const limited = useApp(withWidgets({ env: { RATE_LIMIT: 'on', LOG_LEVEL: 'warn' } }));

  test("each operation counts: 300 batches of ten use up a minute's 3,000", async () => {
    for (let sent = 0; sent < 300; sent += 1) {
      expect((await postJson(limited, Array(10).fill(TYPENAME))).status).toBe(200);
    }
    const { status, headers, body } = await postJson(limited, [TYPENAME, TYPENAME]);
    expect([status, ...body.map(codeOf)]).toEqual([429, 'RATE_LIMITED', 'RATE_LIMITED']);
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
  });
});
