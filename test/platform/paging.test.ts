import { In } from 'typeorm';
import { useApp } from '../support/app.ts';
import { Project } from '../../src/features/projects/project.entity.ts';
import { paginateEntities } from '../../src/platform/graphql/paging.ts';
import { createOrganization } from '../support/fixtures.ts';

const app = useApp();

const LIST = `query ($first: Int, $after: String) { organization {
  projects(first: $first, after: $after) {
    nodes { id } edges { cursor } totalCount
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  }
} }`;

let api, ids;
const page = async (args) => (await api.request(LIST, args)).organization.projects;
const idsOf = ({ nodes }) => nodes.map(({ id }) => id);

beforeAll(async () => {
  const { id, owner } = await createOrganization(app);
  const rows = await app.sql(
    `INSERT INTO projects (organization_id, name) SELECT $1, 'p' FROM generate_series(1, 24) RETURNING id`,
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
  ['after', ''],
  ['after', 'not a cursor'],
  ['after', Buffer.from('projects:1').toString('base64url')],
])('%s: %j is bad input', async (field, value) => {
  const refusal = await api.refusal(LIST, { [field]: value });
  expect(refusal).toMatchObject({ code: 'BAD_USER_INPUT', field });
});

test("one list's cursor does not fit another", async () => {
  const { organization } = await api.request('{ organization { members { edges { cursor } } } }');
  const refusal = await api.refusal(LIST, { after: organization.members.edges[0].cursor });
  expect(refusal).toMatchObject({ code: 'BAD_USER_INPUT', field: 'after' });
});

describe('paginateEntities', () => {
  const list = (...rest) => paginateEntities(app.platform.database.acrossTenants, Project, ...rest);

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
