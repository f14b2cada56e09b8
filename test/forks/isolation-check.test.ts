import pg from 'pg';
import { pino } from 'pino';
import { findGaps } from '../../src/platform/migrations/gaps.ts';
import { loadMigrations, migrate } from '../../src/platform/migrations/migrate.ts';
import { startApp } from '../support/app.ts';
import { createDatabase, createForkedDatabase, runSql } from '../support/database.ts';

const tenantTable = (name, columns = '') => `
  CREATE TABLE ${name} (
    id uuid PRIMARY KEY DEFAULT uuid_v7(),
    organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
    ${columns && `${columns},`} UNIQUE (organization_id, id)
  );
  CALL isolate_tenant_table('${name}');`;
const NOTES = tenantTable(
  'fixture_notes',
  'title text, is_public boolean, parent_id uuid, during tstzrange',
);
const grant = (name, privileges = 'SELECT') => `CALL grant_to_tenant('${name}', '${privileges}');`;
const OWNERS_VIEW = `CREATE VIEW fixture_view AS TABLE fixture_notes; ${grant('fixture_view')}`;
const policy = (rest) => `CREATE POLICY wide ON fixture_notes ${rest}`;
const definer = (returns, body) =>
  `CREATE FUNCTION fixture_peek() RETURNS ${returns} LANGUAGE plpgsql SECURITY DEFINER AS 'BEGIN RETURN ${body}; END';`;

describe('the catalogue', () => {
  let client, known;
  const query = async (sql, values) => (await client.query(sql, values)).rows;
  beforeAll(async () => {
    client = new pg.Client(await createForkedDatabase(NOTES));
    await client.connect();
    // A fork may have gaps that are tolerated.
    known = (await findGaps(query)).map(({ problem }) => problem);
  });
  afterAll(() => client.end());

  async function problemsAfter(sql) {
    await client.query('BEGIN');
    try {
      await client.query(sql);
      return (await findGaps(query))
        .map(({ problem }) => problem)
        .filter((it) => !known.includes(it));
    } finally {
      await client.query('ROLLBACK');
    }
  }

  test.each([
    [
      'a table that was never isolated',
      'CREATE TABLE fixture_bare (organization_id uuid)',
      'table fixture_bare has no',
    ],
    [
      'a dropped policy',
      'DROP POLICY tenant_isolation ON fixture_notes',
      'table fixture_notes has no',
    ],
    [
      'security switched off',
      'ALTER TABLE fixture_notes DISABLE ROW LEVEL SECURITY',
      'table fixture_notes has no',
    ],
    [
      'a granted table of no tenant',
      `CREATE TABLE fixture_bare (a text); ${grant('fixture_bare')}`,
      'fixture_bare is granted',
    ],
    [
      'one column granted to all',
      'CREATE TABLE fixture_bare (a text); GRANT SELECT (a) ON fixture_bare TO PUBLIC',
      'fixture_bare is granted',
    ],
    [
      'a grant in another schema',
      `CREATE SCHEMA far; CREATE TABLE far.away (a text); ${grant('far.away')}`,
      'far.away is granted',
    ],
    ['a granted credential table', grant('passwords'), 'passwords is granted'],
    [
      'a comment without a reason',
      `CREATE TABLE fixture_bare (organization_id uuid); COMMENT ON TABLE fixture_bare IS 'Global: '`,
      'fixture_bare has no',
    ],
    [
      'a granted partition',
      `CREATE TABLE fixture_log (organization_id uuid) PARTITION BY LIST (organization_id);
      CALL isolate_tenant_table('fixture_log');
      CREATE TABLE fixture_part PARTITION OF fixture_log DEFAULT; ${grant('fixture_part')}`,
      'table fixture_part has no',
    ],
    ['an open policy', policy('USING (true)'), 'policy wide on fixture_notes'],
    ['a policy for shared rows', policy('FOR SELECT USING (is_public)'), 'policy wide'],
    [
      'a policy with OR',
      policy('USING (organization_id = current_organization_id() OR is_public)'),
      'policy wide',
    ],
    [
      'a policy with AND inside OR',
      policy('USING (organization_id = current_organization_id() AND is_public OR is_public)'),
      'policy wide',
    ],
    [
      'a negated policy',
      policy(
        'USING (NOT (is_public AND organization_id = current_organization_id() AND is_public))',
      ),
      'policy wide',
    ],
    [
      'a policy that only quotes the condition',
      policy(`USING (title = ') AND (organization_id = current_organization_id()')`),
      'policy wide',
    ],
    [
      'a policy that lets any row be written',
      policy('FOR INSERT WITH CHECK (true)'),
      'policy wide',
    ],
    [
      'our own policy, widened',
      'ALTER POLICY tenant_isolation ON users USING (true)',
      'policy tenant_isolation on users',
    ],
    [
      "a policy for the platform's events",
      'CREATE POLICY wide ON audit_events FOR SELECT USING (organization_id IS NULL)',
      'policy wide',
    ],
    ['a grant to change the template', grant('permissions', 'DELETE'), 'may DELETE permissions'],
    ['a grant to add any user as a member', grant('members', 'INSERT'), 'may INSERT members'],
    [
      'a unique key on a partition alone',
      `CREATE TABLE fixture_log (organization_id uuid, a text) PARTITION BY LIST (a);
      CALL isolate_tenant_table('fixture_log');
      CREATE TABLE fixture_part PARTITION OF fixture_log DEFAULT; CREATE UNIQUE INDEX by_a ON fixture_part (a)`,
      'unique key by_a',
    ],
    ['TRUNCATE', grant('fixture_notes', 'ALL'), 'TRUNCATE fixture_notes'],
    ['a view that runs as its owner', OWNERS_VIEW, 'view fixture_view runs as its owner'],
    [
      'a view that says so',
      `${OWNERS_VIEW} ALTER VIEW fixture_view SET (security_invoker = off)`,
      'view fixture_view',
    ],
    [
      'a materialized view',
      `CREATE MATERIALIZED VIEW fixture_view AS TABLE fixture_notes; ${grant('fixture_view')}`,
      'materialized view',
    ],
    [
      'a rule',
      'CREATE RULE spread AS ON INSERT TO fixture_notes DO ALSO DELETE FROM members',
      'rule spread',
    ],
    ['a function that runs as its owner', definer('int', '1'), 'function fixture_peek()'],
    [
      'a trigger that does',
      `${definer('trigger', 'NEW')} REVOKE ALL ON FUNCTION fixture_peek FROM PUBLIC;
      CREATE TRIGGER peek BEFORE INSERT ON fixture_notes FOR EACH ROW EXECUTE FUNCTION fixture_peek()`,
      'function fixture_peek()',
    ],
    [
      'a plain foreign key',
      'ALTER TABLE fixture_notes ADD FOREIGN KEY (parent_id) REFERENCES fixture_notes',
      'foreign key fixture_notes_parent_id_fkey',
    ],
    [
      'a crossed foreign key',
      'ALTER TABLE fixture_notes ADD FOREIGN KEY (parent_id, organization_id) REFERENCES members',
      'foreign key',
    ],
    [
      'a foreign key to a role',
      'ALTER TABLE fixture_notes ADD FOREIGN KEY (parent_id) REFERENCES roles',
      'foreign key',
    ],
    [
      'a foreign key to another organization',
      'ALTER TABLE fixture_notes ADD FOREIGN KEY (parent_id) REFERENCES organizations',
      'foreign key',
    ],
    [
      'a foreign key from the organization',
      'ALTER TABLE organizations ADD fixture_id uuid REFERENCES fixture_notes',
      'foreign key',
    ],
    [
      'a unique column',
      'ALTER TABLE fixture_notes ADD UNIQUE (title)',
      'unique key fixture_notes_title_key',
    ],
    [
      'a unique expression',
      'CREATE UNIQUE INDEX by_title ON fixture_notes (lower(title))',
      'unique key by_title',
    ],
    [
      'a tenant that is only included',
      'CREATE UNIQUE INDEX by_title ON fixture_notes (title) INCLUDE (organization_id)',
      'unique key by_title',
    ],
    [
      'an exclusion',
      'ALTER TABLE fixture_notes ADD EXCLUDE USING gist (during WITH &&)',
      'unique key fixture_notes_during_excl',
    ],
    [
      'a primary key that callers choose',
      'ALTER TABLE fixture_notes ALTER id DROP DEFAULT',
      'unique key fixture_notes_pkey',
    ],
  ])('has a gap after %s', async (_mistake, sql, named) => {
    expect(await problemsAfter(sql)).toEqual([expect.stringContaining(named)]);
  });

  test.each([
    [
      'a second tenant table',
      tenantTable('fixture_more', 'title text, UNIQUE (organization_id, title)'),
    ],
    ['a table that the tenant role cannot use', 'CREATE TABLE fixture_private (a text UNIQUE)'],
    [
      'a global table',
      `CREATE TABLE fixture_countries (code text PRIMARY KEY); ${grant('fixture_countries')}
      COMMENT ON TABLE fixture_countries IS 'Global: the same for all';
      ALTER TABLE fixture_notes ADD FOREIGN KEY (title) REFERENCES fixture_countries`,
    ],
    ['a restrictive policy', policy('AS RESTRICTIVE USING (is_public)')],
    [
      'a policy within the tenant',
      policy('USING (is_public AND organization_id = current_organization_id())'),
    ],
    [
      'a policy that reads the setting itself',
      policy(`USING (organization_id = current_setting('app.organization_id')::uuid)`),
    ],
    [
      'a grant on a column of its own',
      `ALTER TABLE members ADD fixture_title text; ${grant('members', 'UPDATE (fixture_title)')}`,
    ],
    ['a policy for another role', policy('TO CURRENT_USER USING (true)')],
    ['an isolated view', `${OWNERS_VIEW} CALL isolate_tenant_view('fixture_view')`],
    ['a view that is not granted', 'CREATE VIEW fixture_view AS TABLE fixture_notes'],
    [
      'a foreign key with the tenant',
      'ALTER TABLE fixture_notes ADD FOREIGN KEY (organization_id, parent_id) REFERENCES members',
    ],
    [
      'a foreign key to a user',
      'ALTER TABLE fixture_notes ADD FOREIGN KEY (parent_id) REFERENCES users',
    ],
    [
      'an isolated foreign key to a role',
      `ALTER TABLE fixture_notes ADD CONSTRAINT k FOREIGN KEY (parent_id) REFERENCES roles;
      CALL isolate_reference('fixture_notes', 'k')`,
    ],
    [
      'a column that is unique among all on purpose',
      `ALTER TABLE fixture_notes ADD UNIQUE (title);
      COMMENT ON COLUMN fixture_notes.title IS 'Global: part of a public URL'`,
    ],
    [
      'a function that is global on purpose',
      `${definer('int', '1')} COMMENT ON FUNCTION fixture_peek IS 'Global: a count'`,
    ],
  ])('has none after %s', async (_change, sql) => {
    expect(await problemsAfter(sql)).toEqual([]);
  });

  test('has a gap when the tenant role is exempt, or is given a table', async () => {
    const [{ role }] = await query('SELECT tenant_role() AS role');
    const admin = new URL(process.env.TEST_POSTGRES_URL);
    const asAdmin = (sql) => runSql(Object.assign(admin, { pathname: client.database }).href, sql);
    await asAdmin(`ALTER ROLE ${role} BYPASSRLS; ALTER TABLE fixture_notes OWNER TO ${role}`);
    expect(await problemsAfter('SELECT')).toEqual(
      expect.arrayContaining([
        `The role ${role} ignores row-level security.`,
        expect.stringContaining('the owner of fixture_notes'),
      ]),
    );
  });
});

test('a gap stops the start, with the object and the fix', async () => {
  const DATABASE_URL = await createForkedDatabase(NOTES + OWNERS_VIEW);
  await expect(startApp({ env: { DATABASE_URL } })).rejects.toThrow(
    "The view fixture_view runs as its owner, and so shows the rows of all tenants. CALL isolate_tenant_view('fixture_view').",
  );
});

describe('migrations', () => {
  const [BEFORE, AFTER] = [1797700000100, 4_000_000_000_000];
  const CHECK = 'IsolationCheck1797834000000';
  let ours;
  beforeAll(async () => {
    ours = (await loadMigrations()).filter(({ name }) => name.slice(-13) <= CHECK.slice(-13));
  });

  const migration = (timestamp, sql, more = {}) =>
    class {
      name = `Fork${timestamp}`;
      up = (queryRunner) => queryRunner.query(sql);
      constructor() {
        Object.assign(this, more);
      }
    };

  /** Resolves to the warnings about the fixtures. */
  async function run(url, ...added) {
    const warnings = [];
    const logger = pino(
      { level: 'warn' },
      { write: (line) => warnings.push(JSON.parse(line).msg) },
    );
    await migrate(url, logger, { migrations: [...ours, ...added] });
    return warnings.filter((warning) => warning.includes('fixture_'));
  }
  const WARNING = [expect.stringContaining('The view fixture_view runs as its owner')];

  test('of the core leave no gap to tolerate', async () => {
    const url = await createDatabase();
    const core = ours.filter(({ name }) => name === CHECK || name.slice(-13) <= '1797700000012');
    await migrate(url, pino({ level: 'silent' }), { migrations: core });
    expect(await runSql(url, 'TABLE tolerated_gaps')).toEqual([]);
  });

  test('that make a gap are not applied, unless a later one closes it', async () => {
    const url = await createDatabase();
    await run(url);
    const careless = migration(AFTER, NOTES + OWNERS_VIEW);
    await expect(run(url, careless)).rejects.toThrow('view fixture_view');
    expect(await runSql(url, `SELECT to_regclass('fixture_notes') AS found`)).toEqual([
      { found: null },
    ]);
    const fix = migration(AFTER + 1, `CALL isolate_tenant_view('fixture_view')`);
    expect(await run(url, careless, fix)).toEqual([]);
  });

  class Generated4000000000001 {
    async up(queryRunner) {
      await queryRunner.query(`
      ALTER TABLE "fixture_notes" ADD "more" text;
    `);
    }
  }

  test.each([
    ['is older than the check', () => [migration(BEFORE, NOTES + OWNERS_VIEW)]],
    [
      'comes before one of the earlier generator',
      () => [migration(AFTER, NOTES + OWNERS_VIEW), Generated4000000000001],
    ],
    [
      'says that it is older',
      () => [migration(AFTER, NOTES + OWNERS_VIEW, { predatesIsolationCheck: true })],
    ],
  ])('one that %s gets a warning at each start, on an empty database too', async (_why, fork) => {
    const url = await createDatabase();
    expect(await run(url, ...fork())).toEqual(WARNING);
    expect(await run(url, ...fork())).toEqual(WARNING);
    const newer = migration(AFTER + 2, 'ALTER TABLE fixture_notes ADD UNIQUE (title)');
    await expect(run(await createDatabase(), ...fork(), newer)).rejects.toThrow(
      /:\n {2}The unique key [^\n]*\n {2}If one/,
    );
  });

  test('one that only looks old is refused by a database that has the check already', async () => {
    const url = await createDatabase();
    await run(url);
    const careless = migration(AFTER, NOTES + OWNERS_VIEW);
    await expect(run(url, careless, Generated4000000000001)).rejects.toThrow('view fixture_view');
  });

  test('what a database had before the check gets a warning, and once closed cannot come back', async () => {
    const url = await createDatabase();
    const client = new pg.Client(url);
    await client.connect();
    await client.query('CREATE TABLE migrations (id serial, timestamp bigint, name varchar)');
    for (const Migration of ours.filter(({ name }) => name.slice(-13) <= '1797700000012')) {
      await new Migration().up(client);
      await client.query('INSERT INTO migrations VALUES (DEFAULT, $1, $2)', [
        Migration.name.slice(-13),
        Migration.name,
      ]);
    }
    await client.query(NOTES + OWNERS_VIEW).finally(() => client.end());

    expect(await run(url)).toEqual(WARNING);
    await runSql(url, `CALL isolate_tenant_view('fixture_view')`);
    expect(await run(url)).toEqual([]);
    await runSql(url, 'ALTER VIEW fixture_view RESET (security_invoker)');
    await expect(run(url)).rejects.toThrow('view fixture_view');
  });

  test('run on a fork that has dropped the tables of the optional features', async () => {
    const dropped =
      'DROP TABLE IF EXISTS webhook_deliveries, webhook_secrets, webhooks, support_access_roles, support_access CASCADE';
    expect(await run(await createDatabase(), migration(BEFORE, dropped))).toEqual([]);
  });
});
