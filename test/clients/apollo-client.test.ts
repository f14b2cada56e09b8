import { ApolloClient, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { BatchHttpLink } from '@apollo/client/link/batch-http';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { createOrganization } from '../support/fixtures.ts';
import { withWidgets } from '../support/widgets.ts';
import { sha256 } from './support.ts';

const app = useApp(withWidgets());
let organization;
beforeAll(async () => void (organization = await createOrganization(app)));

/** The real client, and the HTTP requests that it has sent. */
function connect(Link, { persist = undefined, token = organization.owner.api.token } = {}) {
  const sent = [];
  const http = new Link({
    uri: `${app.url}/graphql`,
    headers: { authorization: `Bearer ${token}` },
    fetch(url, init) {
      sent.push({ method: init.method, body: init.body && JSON.parse(init.body) });
      return fetch(url, init);
    },
  });
  const link = persist ? new PersistedQueryLink({ sha256, ...persist }).concat(http) : http;
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  const ask = (query) => client.query({ query, fetchPolicy: 'no-cache' });
  return { client, ask, sent };
}

/** Under a name of its own, so that the server has not seen it before. */
const newQuery = (field) => gql(`query ${unique()} { organization { ${field} } }`);
const answerFor = (field) => ({ data: { organization: { [field]: organization[field] } } });

test('the batch link sends ten operations in one request', async () => {
  const { ask, sent } = connect(BatchHttpLink);
  const fields = Array.from({ length: 10 }, (_, n) => ['id', 'slug', 'name'][n % 3]);
  const answers = await Promise.all(fields.map((field) => ask(newQuery(field))));
  expect(answers).toMatchObject(fields.map(answerFor));
  expect(sent.map(({ body }) => body.length)).toEqual([10]);
});

test('an operation that fails leaves the rest of its batch', async () => {
  const { client, ask, sent } = connect(BatchHttpLink);
  const mutation = gql('mutation { createWidget(input: { name: "Plan" }) { name } }');
  const outcomes = await Promise.allSettled([
    client.mutate({ mutation }),
    ask(newQuery('noSuchField')),
    ask(newQuery('slug')),
  ]);
  expect(sent).toHaveLength(1);
  expect(outcomes[0].value.data.createWidget.name).toBe('Plan');
  expect(outcomes[1].reason.errors[0].extensions.code).toBe('GRAPHQL_VALIDATION_FAILED');
  expect(outcomes[2].value).toMatchObject(answerFor('slug'));
});

test.each([
  ['the HTTP link', HttpLink],
  ['the batch link', BatchHttpLink],
])('with a bad token, %s gives every operation the error code', async (_name, Link) => {
  const { ask } = connect(Link, { token: 'not.a.token' });
  const outcomes = await Promise.allSettled([ask(newQuery('id')), ask(newQuery('slug'))]);
  expect(outcomes.map(({ reason }) => reason.errors?.[0].extensions.code)).toEqual([
    'UNAUTHENTICATED',
    'UNAUTHENTICATED',
  ]);
});

test.each([
  ['POST', {}, ['POST', 'POST', 'POST']],
  ['GET', { useGETForHashedQueries: true }, ['GET', 'POST', 'GET']],
])('the persisted-query link sends a text once, and then its hash by %s', async (...row) => {
  const [, persist, methods] = row;
  const { ask, sent } = connect(HttpLink, { persist });
  const query = newQuery('slug');
  expect([await ask(query), await ask(query)]).toMatchObject(Array(2).fill(answerFor('slug')));
  expect(sent.map(({ method }) => method)).toEqual(methods);
  expect(sent.map(({ body }) => Boolean(body?.query))).toEqual([false, true, false]);
});

test('the two links work together', async () => {
  const { ask, sent } = connect(BatchHttpLink, { persist: {} });
  const [known, unknown] = [newQuery('id'), newQuery('name')];
  await ask(known);
  sent.length = 0;
  const answers = await Promise.all([ask(known), ask(unknown)]);
  expect(answers).toMatchObject([answerFor('id'), answerFor('name')]);
  const hasText = sent.map(({ body }) => body.map((entry) => 'query' in entry));
  expect(hasText).toEqual([[false, false], [true]]);
});
