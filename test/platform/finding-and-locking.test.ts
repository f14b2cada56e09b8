import { And, Equal, In, Not, Or, Raw } from 'typeorm';
import { Member } from '../../src/features/members/member.entity.ts';
import { findRange } from '../../src/platform/graphql/paging.ts';
import { useApp } from '../support/app.ts';
import { ORG_1, ORG_2 } from '../support/fixtures.ts';

const app = useApp({ env: { WORKER: 'off' } });
const asTenant = (work) => app.platform.inOrganization(ORG_1, ({ db }) => work(db));

let first, second, foreign;
beforeAll(async () => {
  const idsIn = async (id) =>
    (await app.sql('SELECT id FROM members WHERE organization_id = $1 ORDER BY id', [id])).map(
      (row) => row.id,
    );
  [[first, second], [foreign]] = [await idsIn(ORG_1), await idsIn(ORG_2)];
});

test.each(['findById', 'lockById'])(
  '%s needs both the id and the filter to hold',
  async (method) => {
    const onlySecond = [
      { id: second },
      { id: In([second]) },
      { id: Not(first) },
      { id: And(Not(first), Or(Equal(first), Equal(second))) },
      { id: Raw((id) => `${id} = :second OR false`, { second }) },
      [{ id: second }, { organizationId: ORG_2 }],
    ];
    const find = (id, where) => asTenant(async (db) => (await db[method](Member, id, where))?.id);
    for (const where of onlySecond) {
      expect([await find(first, where), await find(second, where)]).toEqual([undefined, second]);
    }
    expect(await find(first, [])).toBeUndefined();
    expect(await find(foreign)).toBeUndefined();
  },
);

test('findRange keeps a filter on the property that it pages by', async () => {
  const range = { above: first, direction: 'ASC', limit: 5 };
  const find = (id) => asTenant((db) => findRange(db, Member, { id }, range));
  expect([await find(first), await find(second)]).toMatchObject([[], [{ id: second }]]);
});

test('lockById holds a member', async () => {
  const free = await asTenant(async (db) => {
    await db.lockById(Member, first);
    return app.sql('SELECT id FROM members WHERE id = ANY ($1) FOR UPDATE SKIP LOCKED', [
      [first, second],
    ]);
  });
  expect(free).toEqual([{ id: second }]);
});

test('the tenant role can change nothing of a member', async () => {
  const read = () => app.sql('SELECT * FROM members WHERE id = $1', [first]);
  const before = await read();
  for (const column of Object.keys(before[0])) {
    const isRefilled = column === 'search_text';
    const update = asTenant((db) =>
      db.rows(`UPDATE members SET ${column} = ${isRefilled ? "'changed'" : column}`),
    );
    await (isRefilled ? update : expect(update).rejects.toThrow('permission denied'));
  }
  expect(await read()).toEqual(before);
});

test('each of our entities can be locked, or the error says why not', async () => {
  const entities = app.platform.database.dataSource.entityMetadatas;
  const refused = [];
  for (const { target, name } of entities) {
    await asTenant((db) => db.lockBy(target, {})).catch(({ message }) => {
      expect(message).toContain(`ctx.db cannot lock a row of ${name}`);
      refused.push(name);
    });
  }
  expect(refused).toEqual(expect.arrayContaining(['AuditEvent', 'Client', 'User']));
  for (const name of ['Invitation', 'Member', 'Organization', 'Role'])
    expect(refused).not.toContain(name);
});

test('lockBy without a filter is an error, and not any row', async () => {
  await expect(asTenant((db) => db.lockBy(Member, undefined))).rejects.toThrow('needs a filter');
});
