import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { withWidgets } from '../support/widgets.ts';
import { codeOf, COSTLY, persisted, postJson } from './support.ts';

const app = useApp(withWidgets());
let token;
beforeAll(async () => ({ token } = (await createOrganization(app)).owner.api));

const store = async (query) =>
  (await postJson(app, { query, extensions: persisted(query) }, token)).body;
const byHash = async (query, variables = {}, as = token) =>
  (await postJson(app, { extensions: persisted(query), variables }, as)).body;

test('a stored query runs under the guards of whoever sends its hash', async () => {
  const query = '{ organization { billingEmail } }';
  await store(query);
  expect(codeOf(await byHash(query))).toBe('OK');
  expect(codeOf(await byHash(query, {}, null))).toBe('UNAUTHENTICATED');
});

test('a query over a limit is not stored, and variables still count for one that is', async () => {
  const repeats = `{ ${'__typename '.repeat(51)} }`;
  expect(codeOf(await store(repeats))).toBe('QUERY_TOO_COMPLEX');
  expect(codeOf(await byHash(repeats))).toBe('PERSISTED_QUERY_NOT_FOUND');

  expect(codeOf(await store(COSTLY))).toBe('OK');
  expect(codeOf(await byHash(COSTLY, { size: 100 }))).toBe('QUERY_TOO_COMPLEX');
});

test("a text cannot be stored under another's hash", async () => {
  const extensions = persisted('{ viewer { id } }');
  const { status, body } = await postJson(app, { query: '{ __typename }', extensions });
  expect([status, body.errors[0].message]).toEqual([400, 'provided sha does not match query']);
  expect(codeOf(await byHash('{ viewer { id } }'))).toBe('PERSISTED_QUERY_NOT_FOUND');
});

test('a hash that is no text is not found', async () => {
  const extensions = { persistedQuery: { version: 1, sha256Hash: { toString: 1 } } };
  expect(codeOf((await postJson(app, { extensions })).body)).toBe('PERSISTED_QUERY_NOT_FOUND');
});

test('a stored mutation does not run by GET', async () => {
  const mutation = 'mutation { createWidget(input: { name: "Plan" }) { id } }';
  await store(mutation);
  const search = new URLSearchParams({ extensions: JSON.stringify(persisted(mutation)) });
  const headers = { authorization: `Bearer ${token}` };
  expect((await fetch(`${app.url}/graphql?${search}`, { headers })).status).toBe(405);
});

test('the cache is bounded: 5 MB of newer queries push an old one out', async () => {
  const padded = (n) => `{ __typename } # ${n} ${'x'.repeat(200_000)}`;
  for (let n = 0; n < 26; n += 1) await store(padded(n));
  expect(codeOf(await byHash(padded(0)))).toBe('PERSISTED_QUERY_NOT_FOUND');
  expect(codeOf(await byHash(padded(25)))).toBe('OK');
});
