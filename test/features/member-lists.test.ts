import { randomInt } from 'node:crypto';
import pg from 'pg';
import { HumanOrder1797870000002 as HumanOrder } from '../../migrations/1797870000002-human-order.ts';
import { useApp } from '../support/app.ts';
import { createDatabase, createForkedDatabase, runSql, unique } from '../support/database.ts';
import { createOrganization } from '../support/fixtures.ts';
import { createRole } from '../support/team-operations.ts';

const LIST = `query (
  $first: Int, $after: String, $last: Int, $before: String,
  $search: String, $roleId: ID, $sort: MemberSort, $direction: SortDirection
) {
  organization {
    members(
      first: $first, after: $after, last: $last, before: $before,
      search: $search, roleId: $roleId, sort: $sort, direction: $direction
    ) {
      totalCount
      nodes { id user { name email } }
      pageInfo { startCursor endCursor hasNextPage hasPreviousPage }
    }
  }
}`;

/** In dictionary order. */
const NAMES = [
  'adam',
  'émile',
  'Łucja',
  'Ørjan',
  'otto',
  'Sam',
  'Sam',
  'Sam',
  'Weiß',
  'Zoë',
  'анна',
  'Борис',
];
const JOINING = [9, 5, 1, 11, 6, 0, 3, 8, 10, 7, 4, 2];

async function databaseWith(options) {
  const url = new URL(await createDatabase());
  const name = unique();
  await runSql(
    process.env.TEST_POSTGRES_URL,
    `CREATE DATABASE ${name} OWNER ${url.username} TEMPLATE template0 ${options}`,
  );
  return { env: { DATABASE_URL: Object.assign(url, { pathname: name }).href } };
}

async function createTeam(app) {
  const org = await createOrganization(app);
  await app.sql(`UPDATE users SET name = 'Tess' WHERE id = $1`, [org.owner.id]);
  const { id, slug, name } = org;
  for (const index of JOINING) {
    // The addresses run against the names.
    const email = `${String(99 - index)}@${slug}.test`;
    const members = [{ email, roles: [index % 2 ? 'billing' : 'member'] }];
    await app.import({
      users: [{ email, name: NAMES[index] }],
      organizations: [{ id, slug, name, members }],
    });
  }
  const page = async (args) => (await org.owner.api.request(LIST, args)).organization.members;
  const names = async (args) => (await page(args)).nodes.map(({ user }) => user.name);
  return { ...org, page, names };
}

describe.each([
  ['C', `LOCALE_PROVIDER libc LOCALE 'C'`],
  ['Turkish', `LOCALE_PROVIDER icu ICU_LOCALE 'tr' LOCALE 'C'`],
])('in a database with the %s locale', (_name, options) => {
  const app = useApp(() => databaseWith(options));
  let team;
  beforeAll(async () => (team = await createTeam(app)));

  test('names sort as in a dictionary, in both directions', async () => {
    const sorted = NAMES.toSpliced(8, 0, 'Tess');
    expect(await team.names({ sort: 'NAME' })).toEqual(sorted);
    expect(await team.names({ sort: 'NAME', direction: 'DESC' })).toEqual(sorted.toReversed());
  });

  test.each([
    ['EMILE', 'émile'],
    ['ÉMİLE', 'émile'],
    ['e\u0301mile', 'émile'],
    ['zoe', 'Zoë'],
    ['ÖTTO', 'otto'],
    ['lucja', 'Łucja'],
    ['orj', 'Ørjan'],
    ['WEISS', 'Weiß'],
    ['АННА', 'анна'],
  ])('a search for %s finds %s', async (search, name) => {
    expect(await team.names({ search })).toEqual([name]);
  });
});

describe('in a database whose encoding has no Unicode', () => {
  const app = useApp(() => databaseWith(`ENCODING 'SQL_ASCII' LOCALE_PROVIDER libc LOCALE 'C'`));

  test('order and search still ignore the case of ASCII', async () => {
    const { names } = await createTeam(app);
    expect(await names({ sort: 'NAME', first: 3 })).toEqual(['adam', 'otto', 'Sam']);
    expect(await names({ search: 'ZO' })).toEqual(['Zoë']);
  });
});

test("the migration gets past a deferred trigger of a fork's, and leaves it deferred", async () => {
  const client = new pg.Client(
    await createForkedDatabase(`
    INSERT INTO organizations (slug, name) VALUES ('a', 'A');
    INSERT INTO users (email, name) VALUES ('zoe@example.com', 'Zoë');
    INSERT INTO members (organization_id, user_id) SELECT o.id, u.id FROM organizations o, users u`),
  );
  await client.connect();
  try {
    await new HumanOrder().down(client);
    await client.query(`
      CREATE FUNCTION noop() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
      CREATE CONSTRAINT TRIGGER "Late" AFTER UPDATE ON members INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION noop();
      BEGIN`);
    await new HumanOrder().up({ query: async (sql) => (await client.query(sql)).rows });
    const { rows } = await client.query(
      `UPDATE members SET created_at = now() RETURNING search_text, sort_name`,
    );
    expect(rows).toEqual([{ search_text: 'zoe\nzoe@example.com', sort_name: 'Zoë' }]);
    await expect(client.query('ALTER TABLE members ADD later text')).rejects.toThrow(
      'pending trigger events',
    );
  } finally {
    await client.end();
  }
});

describe('paging and filters', () => {
  const app = useApp();
  let team;
  beforeAll(async () => (team = await createTeam(app)));

  async function walk(args, isBackward) {
    const ids = [];
    for (let cursor, hasMore = true; hasMore;) {
      const step = isBackward ? { last: 2, before: cursor } : { first: 2, after: cursor };
      const { nodes, pageInfo } = await team.page({ ...args, ...step });
      ids.splice(isBackward ? 0 : ids.length, 0, ...nodes.map(({ id }) => id));
      cursor = isBackward ? pageInfo.startCursor : pageInfo.endCursor;
      hasMore = isBackward ? pageInfo.hasPreviousPage : pageInfo.hasNextPage;
    }
    return ids;
  }

  const orders = ['JOINED', 'NAME', 'EMAIL'].flatMap((sort) =>
    ['ASC', 'DESC'].map((direction) => ({ sort, direction })),
  );
  test.each(orders)(
    'pages by $sort $direction join up both ways, also among equal names',
    async (order) => {
      for (const [filter, count] of [
        [{}, 13],
        [{ search: 'SAM' }, 3],
        [{ roleId: team.roleIds.billing }, 6],
      ]) {
        const { nodes, totalCount } = await team.page({ ...order, ...filter });
        expect([nodes.length, totalCount]).toEqual([count, count]);
        const ids = nodes.map(({ id }) => id);
        expect(await walk({ ...order, ...filter }, false)).toEqual(ids);
        expect(await walk({ ...order, ...filter }, true)).toEqual(ids);
      }
    },
  );

  test('the default order is that of joining, and EMAIL goes by address', async () => {
    const joined = ['Tess', ...JOINING.map((index) => NAMES[index])];
    expect(await team.names({})).toEqual(joined);
    expect(await team.names({ direction: 'DESC' })).toEqual(joined.toReversed());
    expect(await team.names({ sort: 'EMAIL' })).toEqual([...NAMES.toReversed(), 'Tess']);
  });

  test('a role and a search narrow each other, and a role that nobody has finds nobody', async () => {
    const { billing } = team.roleIds;
    expect(await team.names({ roleId: billing, search: 'sam' })).toEqual(['Sam', 'Sam']);
    for (const roleId of [await createRole(team.owner.api, []), 'no id']) {
      expect(await team.page({ roleId })).toMatchObject({ totalCount: 0, nodes: [] });
    }
  });

  test('a cursor fits no other order', async () => {
    const after = (await team.page({ sort: 'NAME', first: 1 })).pageInfo.endCursor;
    for (const sort of ['EMAIL', 'JOINED']) {
      const { fields } = await team.owner.api.refusal(LIST, { sort, after });
      expect(fields).toMatchObject([{ field: 'after', reason: 'INVALID_CURSOR' }]);
    }
  });

  test('a cursor keeps its place when its member is renamed, and the member moves', async () => {
    const own = await createTeam(app);
    const { nodes, pageInfo } = await own.page({ sort: 'NAME', first: 2 });
    await app.sql(`UPDATE users SET name = 'Ödön' WHERE email = $1`, [nodes[1].user.email]);
    const after = pageInfo.endCursor;
    expect(await own.names({ sort: 'NAME', first: 3, after })).toEqual(['Łucja', 'Ödön', 'Ørjan']);
  });

  test('the name and address that take the most bytes fit', async () => {
    // Each of these grows when it is normalized, and PostgreSQL cannot compress them.
    const letters = (count, first, range) =>
      Array.from({ length: count }, () => String.fromCodePoint(first + randomInt(range))).join('');
    const email = `${letters(248, 0x20000, 40_000)}@x.com`;
    const name = letters(55, 0x20000, 40_000) + letters(45, 0x1d160, 5);
    const { id, slug, owner } = await createOrganization(app);
    await app.import({
      users: [{ email, name }],
      organizations: [{ id, slug, name, members: [{ email, roles: [] }] }],
    });
    const { organization } = await owner.api.request(LIST, { sort: 'EMAIL', search: name });
    expect(organization.members.nodes).toMatchObject([{ user: { name, email } }]);
  });

  test("member(id:) finds the organization's own alone", async () => {
    const other = await createOrganization(app);
    const find = async (id) =>
      (
        await team.owner.api.request(
          'query ($id: ID!) { organization { member(id: $id) { user { name } } } }',
          { id },
        )
      ).organization.member;
    expect(await find(team.owner.memberId)).toEqual({ user: { name: 'Tess' } });
    expect([await find(other.owner.memberId), await find('no id')]).toEqual([null, null]);
  });
});
