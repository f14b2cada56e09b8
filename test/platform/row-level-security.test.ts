import { useApp } from '../support/app.ts';
import { createDatabase } from '../support/database.ts';
import { ORG_1, ORG_2 } from '../support/fixtures.ts';

/** Tables with an organization_id that are unprotected, or that any other policy opens wider. */
const UNPROTECTED_TABLES = `
  SELECT relname FROM pg_class c
  JOIN pg_attribute ON attrelid = c.oid AND attname = 'organization_id'
  WHERE relkind IN ('r', 'p') AND NOT (
    relrowsecurity AND coalesce((
      SELECT bool_or(isolates) AND bool_and(isolates OR shares_template) FROM (
        SELECT
          cmd = 'ALL' AND with_check IS NULL
            AND qual = '(organization_id = ( SELECT current_organization_id() AS current_organization_id))' AS isolates,
          cmd = 'SELECT' AND qual = '(organization_id IS NULL)' AS shares_template
        FROM pg_policies
        WHERE (schemaname, tablename) = (relnamespace::regnamespace::name, relname)
          AND permissive = 'PERMISSIVE'
      ) policies
    ), false)
  )`;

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

  beforeAll(() =>
    app.sql(`INSERT INTO projects (organization_id, name) SELECT id, slug FROM organizations`),
  );

  test.each(['projects', 'members', 'member_roles', 'client_links', 'audit_events'])(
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
    expect(await asTenant(ORG_1, 'DELETE FROM projects RETURNING name')).toEqual([
      { name: 'org-1' },
    ]);
    expect(await asTenant(ORG_1, 'DELETE FROM roles RETURNING name')).toEqual([]);
    expect(await asTenant(ORG_1, 'DELETE FROM role_permissions RETURNING role_id')).toEqual([]);
  });

  test.each([
    `INSERT INTO projects (organization_id, name) VALUES ('${ORG_2}', 'planted')`,
    `UPDATE projects SET organization_id = '${ORG_2}'`,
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

  test('every table with an organization_id has its policy', async () => {
    expect(await app.sql(UNPROTECTED_TABLES)).toEqual([]);
  });

  test("every table that the tenant role can reach has row-level security, but the template's", async () => {
    const open = await app.sql(`
      SELECT relname FROM pg_class
      WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p') AND NOT relrowsecurity
        AND has_any_column_privilege(tenant_role(), oid, 'SELECT, INSERT, UPDATE')`);
    expect(open.map(({ relname }) => relname).sort()).toEqual(['api_resources', 'permissions']);
  });

  test.each([
    ['no policy', 'DROP POLICY tenant_isolation ON projects'],
    ['security switched off', 'ALTER TABLE projects DISABLE ROW LEVEL SECURITY'],
    ['a second, open policy', 'CREATE POLICY wide ON projects USING (true)'],
  ])('the check of the catalogue notices a table with %s', async (_flaw, sql) => {
    const found = await within(undefined, async ({ acrossTenants }) => {
      await acrossTenants.query(sql);
      return acrossTenants.query(UNPROTECTED_TABLES);
    });
    expect(found).toEqual([{ relname: 'projects' }]);
  });
});
