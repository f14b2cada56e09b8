import { jest } from '@jest/globals';
import { Lease } from '../../src/platform/db/lease.ts';
import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { withWidgets } from '../support/widgets.ts';

const app = useApp(withWidgets({ env: { DATABASE_POOL_SIZE: '2', WORKER: 'off' } }));

const MEMBERS = `query ($first: Int) { organization { id members(first: $first) {
  totalCount nodes { user { email name } roles { name permissions } }
} } }`;
const CREATE = 'mutation ($name: String!) { createWidget(input: { name: $name }) { name } }';

test('a page of members takes as many statements for 100 rows as for 2', async () => {
  const { id, slug, name, owner } = await createOrganization(app);
  const users = Array.from({ length: 100 }, (_, n) => ({ email: `m${n}@example.com`, name: 'M' }));
  const members = users.map(({ email }, n) => ({ email, roles: [n % 2 ? 'admin' : 'member'] }));
  await app.import({ users, organizations: [{ id, slug, name, members }] });

  async function statementsFor(first) {
    const send = jest.spyOn(Lease.prototype, 'send');
    const { organization } = await owner.api.request(MEMBERS, { first });
    const sent = send.mock.calls.map(([{ text }]) => text);
    send.mockRestore();
    expect(organization.members.nodes).toHaveLength(first);
    // Without a worker, reloading the keys is the one chore that uses the pool.
    return sent.filter((text) => !text.includes('signing_keys')).length;
  }
  const forTwo = await statementsFor(2);
  expect(forTwo).toBeGreaterThan(0);
  expect(await statementsFor(100)).toBe(forTwo);
});

test('300 interleaved requests of two tenants over a pool of 2 neither mix nor hang', async () => {
  const tenants = [await createOrganization(app), await createOrganization(app)];
  async function read({ id, owner }) {
    expect((await owner.api.request(MEMBERS)).organization).toMatchObject({
      id,
      members: { totalCount: 1, nodes: [{ user: { email: owner.email } }] },
    });
  }
  const write = ({ id, owner }) => owner.api.request(CREATE, { name: id });
  async function fail({ owner }) {
    expect(await owner.api.refusal(CREATE, { name: '' })).toMatchObject({ field: 'name' });
  }

  const kinds = [read, write, fail];
  await Promise.all(Array.from({ length: 300 }, (_, n) => kinds[n % 3](tenants[n % 2])));

  for (const { id } of tenants) {
    const sql = 'SELECT name, count(*)::int FROM widgets WHERE organization_id = $1 GROUP BY 1';
    expect(await app.sql(sql, [id])).toEqual([{ name: id, count: 50 }]);
  }
  const { pool } = app.platform.database.connections;
  expect(pool).toMatchObject({ totalCount: 2, idleCount: 2, waitingCount: 0 });
});
