import { In } from 'typeorm';
import { paginate, paginateEntities } from '../../src/platform/graphql/paging.ts';
import { Widget } from '../../templates/widgets/widget.entity.ts';
import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { CREATE_ORGANIZATION, createClient, invite } from '../support/team-operations.ts';
import { withWidgets } from '../support/widgets.ts';

const app = useApp(withWidgets());

const LIST = `query ($first: Int, $after: String, $last: Int, $before: String) { organization {
  widgets(first: $first, after: $after, last: $last, before: $before) {
    nodes { id } edges { cursor } totalCount
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  }
} }`;

let api, ids;
const page = async (args) => (await api.request(LIST, args)).organization.widgets;
const idsOf = ({ nodes }) => nodes.map(({ id }) => id);

beforeAll(async () => {
  const { id, owner } = await createOrganization(app);
  const rows = await app.sql(
    `INSERT INTO widgets (organization_id, name) SELECT $1, 'p' FROM generate_series(1, 24) RETURNING id`,
    [id],
  );
  api = owner.api;
  ids = rows.map((row) => row.id).toSorted();
});

test('pages follow each other without gap or overlap, and the last says so', async () => {
  const first = await page({ first: 12 });
  const last = await page({ first: 12, after: first.pageInfo.endCursor });
  expect([...idsOf(first), ...idsOf(last)]).toEqual(ids);
  expect(first.pageInfo).toEqual({
    hasNextPage: true,
    hasPreviousPage: false,
    startCursor: first.edges[0].cursor,
    endCursor: first.edges[11].cursor,
  });
  expect(last).toMatchObject({
    totalCount: 24,
    pageInfo: { hasNextPage: false, hasPreviousPage: true },
  });
});

test.each([
  [null, 20],
  [0, 0],
  [100, 24],
])('first: %s gives %s rows', async (first, length) => {
  expect(idsOf(await page({ first }))).toEqual(ids.slice(0, length));
});

test.each([
  ['first', -1],
  ['first', 101],
  ['last', -1],
  ['last', 101],
  ['before', 'not a cursor'],
  ['after', ''],
  ['after', 'not a cursor'],
  ['after', Buffer.from('widgets:1').toString('base64url')],
])('%s: %j is bad input', async (field, value) => {
  const refusal = await api.refusal(LIST, { [field]: value });
  expect(refusal).toMatchObject({ code: 'BAD_USER_INPUT', field });
});

test('pages backwards from the end, and between two cursors', async () => {
  const end = await page({ last: 20 });
  const start = await page({ before: end.pageInfo.startCursor });
  expect([idsOf(start), idsOf(end)]).toEqual([ids.slice(0, 4), ids.slice(4)]);
  expect(end.pageInfo).toMatchObject({ hasPreviousPage: true, hasNextPage: false });
  expect(start.pageInfo).toMatchObject({ hasPreviousPage: false, hasNextPage: true });

  const between = { after: start.edges[1].cursor, before: end.edges[1].cursor };
  expect(idsOf(await page(between))).toEqual(ids.slice(2, 5));
});

test('first and last together are bad input', async () => {
  expect(await api.refusal(LIST, { first: 1, last: 1 })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field: 'last',
  });
});

test.each([
  ['organization', 'members', ''],
  ['organization', 'members', 'search: "example"'],
  ['organization', 'auditLog', ''],
  ['organization', 'invitations', ''],
  ['organization', 'machineClients', ''],
  [undefined, 'organizations', ''],
])('%s.%s(%s) is the same list backwards as forwards', async (parent, list, filter) => {
  const { owner, roleIds } = await createOrganization(app, { ada: [], bob: [] });
  const account = await owner.session.account();
  for (const name of ['One', 'Two']) {
    await invite(owner.api, [roleIds.member]);
    await createClient(owner.api, []);
    await account.request(CREATE_ORGANIZATION, { input: { name } });
  }
  async function read(args) {
    const field = `${list}(${filter} ${args}) { nodes { id } pageInfo { startCursor hasPreviousPage } }`;
    if (!parent) return (await account.request(`{ ${field} }`))[list];
    return (await owner.api.request(`{ ${parent} { ${field} } }`))[parent][list];
  }

  const forwards = idsOf(await read('first: 100'));
  const last = await read('last: 1');
  const rest = await read(`last: 100, before: "${last.pageInfo.startCursor}"`);
  expect(forwards.length).toBeGreaterThan(1);
  expect([...idsOf(rest), ...idsOf(last)]).toEqual(forwards);
});

test('a source that only goes forwards refuses to go backwards', () => {
  const source = { list: 'own', keyOf: String, fetch: async () => [], count: async () => 0 };
  expect(() => paginate({ last: 1 }, source)).toThrow('last is not supported by this list');
});

test("one list's cursor does not fit another", async () => {
  const { organization } = await api.request('{ organization { members { edges { cursor } } } }');
  const refusal = await api.refusal(LIST, { after: organization.members.edges[0].cursor });
  expect(refusal).toMatchObject({ code: 'BAD_USER_INPUT', field: 'after' });
});

describe('paginateEntities', () => {
  const list = (...rest) => paginateEntities(app.platform.database.acrossTenants, Widget, ...rest);

  test.each([false, true])('keeps a filter on id past page one (newestFirst: %s)', async (flag) => {
    const chosen = flag ? [ids[9], ids[3]] : [ids[3], ids[9]];
    const rest = [{ id: In(chosen) }, { newestFirst: flag }];
    const first = await list({ first: 1 }, ...rest).read();
    const second = await list({ after: first.pageInfo.endCursor }, ...rest).read();
    expect([...idsOf(first), ...idsOf(second)]).toEqual(chosen);
  });

  test('finds nothing for an empty list of filters', async () => {
    const found = list({}, []);
    expect((await found.read()).nodes).toEqual([]);
    expect(await found.count()).toBe(0);
  });
});
