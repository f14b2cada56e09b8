import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { pino } from 'pino';
import { loadMigrations, migrate } from '../../src/platform/migrations/migrate.ts';
import {
  classesIn,
  migrationFiles,
  ourFilesNamed,
  tablesCreatedIn,
} from '../../src/platform/migrations/migration-files.ts';
import { optionalMigrations } from '../../src/platform/migrations/optional-migrations.ts';
import { createDatabase, runSql } from '../support/database.ts';

const logger = pino({ level: 'silent' });
const ALL = Object.keys(optionalMigrations);
const CLAIMED = Object.values(optionalMigrations).flat();
const LAST = 4_000_000_000_000;

// Ours have round numbers. A fork's own have the clock's, and may do anything to our tables.
const ourFiles = (await migrationFiles()).filter((file) => /^\d+0000\d\d-/.test(basename(file)));
const ours = await classesIn(ourFiles);
const optionalTables = await tablesCreatedIn(await ourFilesNamed(CLAIMED));

const run = (url, listed, ...added) =>
  migrate(url, logger, {
    features: listed.map((name) => ({ migrations: optionalMigrations[name] })),
    migrations: [...ours, ...added],
  });

const migration = (timestamp, work) =>
  class {
    name = `Fork${timestamp}`;
    up = typeof work === 'string' ? (queryRunner) => queryRunner.query(work) : work;
  };

const CATALOGUE = `
  WITH own AS (SELECT *, oid::regclass AS name FROM pg_class WHERE relnamespace = 'public'::regnamespace)
  SELECT replace(line, current_user, 'owner') AS line FROM (
    SELECT concat_ws(' ', name, relkind, relrowsecurity, relforcerowsecurity, relacl, obj_description(oid, 'pg_class')) FROM own
    UNION ALL SELECT concat_ws(' ', name, attnum, attname, format_type(atttypid, atttypmod), attcollation::regcollation,
      attnotnull, pg_get_expr(adbin, adrelid), attacl, col_description(attrelid, attnum))
    FROM own JOIN pg_attribute ON attrelid = own.oid AND attnum > 0 AND NOT attisdropped
    LEFT JOIN pg_attrdef ON (adrelid, adnum) = (attrelid, attnum)
    UNION ALL SELECT concat_ws(' ', name, conname, pg_get_constraintdef(c.oid), obj_description(c.oid, 'pg_constraint'))
    FROM own JOIN pg_constraint c ON conrelid = own.oid
    UNION ALL SELECT pg_get_indexdef(oid) FROM own WHERE relkind = 'i'
    UNION ALL SELECT p::text FROM pg_policies p WHERE schemaname = 'public'
    UNION ALL SELECT concat_ws(' ', pg_get_triggerdef(oid), tgenabled) FROM pg_trigger WHERE NOT tgisinternal
    UNION ALL SELECT concat_ws(' ', pg_get_functiondef(oid), proacl) FROM pg_proc WHERE pronamespace = 'public'::regnamespace
    UNION ALL SELECT 'tolerated ' || gap FROM tolerated_gaps
    UNION ALL SELECT 'ran ' || name FROM migrations
  ) lines (line) ORDER BY 1`;
const catalogueOf = async (url) => (await runSql(url, CATALOGUE)).map(({ line }) => line);

async function optionalTablesIn(url) {
  const sql = 'SELECT tablename FROM pg_tables WHERE tablename = ANY ($1) ORDER BY 1';
  return (await runSql(url, sql, [optionalTables])).map(({ tablename }) => tablename);
}

const ROWS = `
  INSERT INTO organizations (slug, name) VALUES ('acme', 'Acme'), ('other', 'Other');
  INSERT INTO users (email, name) VALUES ('ada@example.com', 'Ada'), ('left@example.com', 'Left');
  INSERT INTO members (organization_id, user_id) SELECT o.id, u.id FROM organizations o, users u WHERE u.name = 'Ada';
  INSERT INTO audit_events (organization_id, sequence, action, actor_type, changes)
  SELECT o.id, 1, 'member.removed', 'system', jsonb_build_object('userId', u.id)
  FROM organizations o, users u WHERE (o.slug, u.name) = ('acme', 'Left');`;

let fresh;
beforeAll(async () => {
  const url = await createDatabase();
  await migrate(url, logger, { migrations: ours });
  fresh = await catalogueOf(url);
});

test('a new database gets no table and no record of a feature that is not listed', async () => {
  const url = await createDatabase();
  expect(await run(url, [])).toHaveLength(ours.length - CLAIMED.length);
  expect(await optionalTablesIn(url)).toEqual([]);
  expect(await run(url, [])).toEqual([]);
  expect(await run(url, ['projects'])).toEqual([
    'Projects1797700000008',
    'ShareableProjects1798200000015',
  ]);
  expect(await optionalTablesIn(url)).toEqual(['projects']);
});

test.each([
  ['all at once', [ALL]],
  [
    'one by one',
    'support webhooks projects mfa social domains sso scim plans stripe memberTeams directoryTeams delegates outsideApps mailedCodes',
  ],
  [
    'the other way',
    'mailedCodes outsideApps delegates memberTeams stripe plans scim domains directoryTeams social mfa projects webhooks support sso',
  ],
  ['in groups', [['domains', 'sso', 'webhooks'], ['scim', 'support'], ALL]],
  ['with SCIM and its domains first', [['domains', 'scim'], ALL]],
])("turned on later, %s, features get a fresh install's schema", async (_how, steps) => {
  const url = await createDatabase();
  await run(url, []);
  await runSql(url, ROWS);
  for (const listed of Array.isArray(steps) ? steps : steps.split(' ').map((name) => [name])) {
    await run(url, listed);
    expect(await runSql(url, 'TABLE tolerated_gaps')).toEqual([]);
  }
  expect(await catalogueOf(url)).toEqual(fresh);
  expect(await runSql(url, 'SELECT FROM members')).toHaveLength(2);
  // Or a verified domain would let them in again.
  expect(await runSql(url, 'SELECT status FROM tenantry_people')).toEqual([{ status: 'removed' }]);
});

test('a full and a lean app can start on a new database at the same moment', async () => {
  const url = await createDatabase();
  await Promise.all([run(url, []), run(url, ALL), run(url, ['domains'])]);
  expect(await catalogueOf(url)).toEqual(fresh);
});

test("a database that has begun a feature's migrations goes on with them while it is unlisted", async () => {
  const url = await createDatabase();
  const released = ours.filter(({ name }) => name.slice(-13) <= '1798130000003');
  await migrate(url, logger, { migrations: released });
  await runSql(url, ROWS);
  await run(url, ['memberTeams', 'directoryTeams', 'delegates', 'outsideApps', 'mailedCodes']);
  expect(await catalogueOf(url)).toEqual(fresh);
});

test('no migration that always runs names an optional table, unless its feature repeats that part', () => {
  const repeatedBy = {
    '1797834000000-isolation-check': ['support_access_roles', 'webhook_deliveries'],
    '1798200000001-deleted-organizations': ['email_domains'],
  };
  const named = ourFiles
    .filter((file) => !CLAIMED.includes(parse(file).name))
    .map((file) => {
      const words = readFileSync(file, 'utf8').split(/\W+/);
      return [parse(file).name, optionalTables.filter((table) => words.includes(table))];
    });
  // If this fails, put the change into a migration of its own, and list that in optional-migrations.ts.
  expect(Object.fromEntries(named.filter(([, tables]) => tables.length > 0))).toEqual(repeatedBy);
});

describe("a fork's migration", () => {
  const DROP_WEBHOOKS = 'DROP TABLE webhook_deliveries, webhook_secrets, webhooks';
  const NOTES = `CREATE TABLE notes (organization_id uuid REFERENCES organizations ON DELETE CASCADE);
    CALL isolate_tenant_table('notes');`;
  const OWN_PROJECTS = NOTES.replaceAll('notes', 'projects');

  test.each([
    ['drops tables', [migration(1797700000100, DROP_WEBHOOKS)], []],
    [
      'drops those of several features, one of which needs another',
      [
        migration(
          1798130000100,
          `DROP TABLE sso_answers, sso_connection_roles, sso_connections CASCADE`,
        ),
        migration(LAST, DROP_WEBHOOKS),
        migration(LAST + 1, 'DROP TABLE email_domain_roles, email_domains, excluded_users CASCADE'),
      ],
      ['provisioned_accounts', 'tenantry_people', 'tenantry_person_addresses'],
    ],
    [
      'points at a table',
      [
        migration(
          LAST,
          `${NOTES} ALTER TABLE notes ADD project_id uuid REFERENCES projects;
           CALL isolate_reference('notes', 'notes_project_id_fkey')`,
        ),
      ],
      ['projects'],
    ],
    [
      "uses TypeORM's methods",
      [
        migration(LAST, async (queryRunner) => {
          await queryRunner.dropColumn('organizations', 'description');
          await queryRunner.dropColumn('projects', 'description');
        }),
      ],
      ['projects'],
    ],
    [
      "drops a feature's column from a core table",
      [migration(LAST, 'ALTER TABLE organization_identities DROP subject')],
      optionalTables.toSorted().filter((table, index, all) => table !== all[index - 1]),
    ],
    ['takes the name of a table', [migration(LAST, OWN_PROJECTS)], ['projects']],
  ])('that %s runs where the feature is unlisted', async (_what, added, tables) => {
    const url = await createDatabase();
    expect(await run(url, [], ...added)).toContain(new added[0]().name);
    expect((await optionalTablesIn(url)).toSorted()).toEqual(tables);
    expect(await run(url, [], ...added)).toEqual([]);
  });

  test.each([
    ['SELEKT', 'syntax error'],
    ['DROP TABLE nothing', 'table "nothing" does not exist'],
    [`${DROP_WEBHOOKS}; ALTER TABLE users DROP nothing`, 'column "nothing"'],
    [`${DROP_WEBHOOKS}; ${NOTES} ${NOTES}`, '"notes" already exists'],
    [`${OWN_PROJECTS} ALTER TABLE projects DROP nothing`, 'column "nothing"'],
    [`${OWN_PROJECTS} DROP TABLE nothing`, 'table "nothing" does not exist'],
  ])('with a mistake gives its own error, and changes nothing (%#)', async (sql, message) => {
    const url = await createDatabase();
    await run(url, []);
    await expect(run(url, [], migration(LAST, sql))).rejects.toThrow(message);
    expect(await optionalTablesIn(url)).toEqual([]);
  });
});

test("a project's folders may be missing or named twice, and only their migrations are loaded", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'tenantry-test-'));
  try {
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(folder, `${LAST}-own.js`), `export class Own${LAST} {}`);
    for (const name of [`${LAST}-own.d.ts`, `${LAST}-own.js.map`, '.gitkeep']) {
      writeFileSync(join(folder, name), 'not to be loaded');
    }
    const migrationFolders = [folder, `${folder}/`, join(folder, 'missing'), 'migrations'].map(
      (path) => pathToFileURL(path),
    );
    const names = async (features) => (await loadMigrations(features)).map(({ name }) => name);
    expect(await names([{ migrationFolders }])).toEqual([...(await names()), `Own${LAST}`]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
