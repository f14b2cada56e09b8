import { signUp } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { createDatabase } from '../support/database.ts';
import { ORG_1, ORG_2 } from '../support/fixtures.ts';
import { WIDGETS_TABLE } from '../support/widgets.ts';

describe.each([
  ['a superuser', true],
  ['an owner with only CREATEROLE', false],
])('connected as %s', (_, superuser) => {
  const app = useApp(async () => ({ env: { DATABASE_URL: await createDatabase({ superuser }) } }));

  /** Never commits. */
  async function within(organizationId, work) {
    const transaction = app.platform.database.begin();
    transaction.enterOrganization(organizationId);
    try {
      return await work(transaction);
    } finally {
      await transaction.close();
    }
  }
  const asTenant = (organizationId, sql) => within(organizationId, ({ db }) => db.rows(sql));

  beforeAll(async () => {
    await app.sql(WIDGETS_TABLE);
    await app.sql(`INSERT INTO widgets (organization_id, name) SELECT id, slug FROM organizations`);
    await signUp(app);
  });

  test.each(['widgets', 'members', 'member_roles', 'client_links', 'audit_events'])(
    'an unfiltered query of %s sees one tenant, and none without a context',
    async (table) => {
      const sql = `SELECT DISTINCT organization_id AS id FROM ${table}`;
      expect((await app.sql(sql)).length).toBeGreaterThan(1);
      expect(await asTenant(ORG_1, sql)).toEqual([{ id: ORG_1 }]);
      expect(await asTenant(undefined, sql)).toEqual([]);
    },
  );

  test.each([
    ['users', 'email', ['owner@example.com', 'user@example.com']],
    ['organizations', 'slug', ['org-1']],
    ['clients', 'id', ['demojob']],
  ])("an unfiltered query of %s sees only the tenant's own", async (table, column, expected) => {
    const sql = `SELECT ${column} FROM ${table} ORDER BY 1`;
    expect((await asTenant(ORG_1, sql)).map((row) => row[column])).toEqual(expected);
    expect(await asTenant(undefined, sql)).toEqual([]);
  });

  test.each(['passwords', 'account_links', 'client_secrets', 'signing_keys', 'issuer_records'])(
    'the tenant role cannot read %s',
    (table) =>
      expect(asTenant(ORG_1, `SELECT * FROM ${table}`)).rejects.toThrow(
        `permission denied for table ${table}`,
      ),
  );

  test('an unfiltered write touches one tenant, and never the template', async () => {
    expect(await asTenant(ORG_1, 'DELETE FROM widgets RETURNING name')).toEqual([
      { name: 'org-1' },
    ]);
    expect(await asTenant(ORG_1, 'DELETE FROM roles RETURNING name')).toEqual([]);
    expect(await asTenant(ORG_1, 'DELETE FROM role_permissions RETURNING role_id')).toEqual([]);
  });

  test.each([
    `INSERT INTO widgets (organization_id, name) VALUES ('${ORG_2}', 'planted')`,
    `UPDATE widgets SET organization_id = '${ORG_2}'`,
    `INSERT INTO roles (name) VALUES ('template')`,
  ])('no row can be written outside the tenant: %s', (sql) =>
    expect(asTenant(ORG_1, sql)).rejects.toThrow('violates row-level security policy'),
  );

  test('statements that run side by side each keep their own role', async () => {
    const sql = 'SELECT count(*)::int FROM organizations';
    const rows = await within(ORG_1, ({ db, acrossTenants }) =>
      Promise.all([db, acrossTenants, db, acrossTenants].map((view) => view.oneRow(sql))),
    );
    expect(rows.map(({ count }) => count)).toEqual([1, 3, 1, 3]);
  });

  test('going back to a savepoint does not hand the tenant the role of the owner', async () => {
    const rows = await within(ORG_1, async ({ db, acrossTenants }) => {
      await acrossTenants.query('SAVEPOINT earlier');
      await db.query('ROLLBACK TO SAVEPOINT earlier');
      return db.rows('SELECT id FROM organizations');
    });
    expect(rows).toEqual([{ id: ORG_1 }]);
  });

  test.each([
    'passwords',
    'account_links',
    'client_secrets',
    'signing_keys',
    'issuer_records',
    'sign_ins',
  ])('a careless GRANT on %s shows the tenant role no row', async (table) => {
    const count = `SELECT count(*)::int FROM ${table}`;
    const [stored, seen] = await within(ORG_1, async ({ db, acrossTenants }) => {
      await acrossTenants.query(`CALL grant_to_tenant('${table}', 'SELECT')`);
      return [await acrossTenants.oneRow(count), await db.oneRow(count)];
    });
    expect(stored.count).toBeGreaterThan(0);
    expect(seen.count).toBe(0);
  });

  test("a member can be given the template's roles and the tenant's own, but not another tenant's", async () => {
    const [own, foreign] = await app.sql(
      `INSERT INTO roles (organization_id, name) VALUES ($1, 'custom'), ($2, 'custom') RETURNING id`,
      [ORG_1, ORG_2],
    );
    const give = (role) =>
      asTenant(
        ORG_1,
        `INSERT INTO member_roles SELECT organization_id, id, ${role} FROM members RETURNING role_id`,
      );
    expect(await give(`'${own.id}'`)).toHaveLength(2);
    expect(await give(`(SELECT id FROM roles WHERE built_in = 'billing')`)).toHaveLength(2);
    await expect(give(`'${foreign.id}'`)).rejects.toThrow('member_roles_role_id_fkey');
  });
});
