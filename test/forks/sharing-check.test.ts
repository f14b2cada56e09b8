import 'reflect-metadata';
import pg from 'pg';
import { pino } from 'pino';
import { Column, Entity } from 'typeorm';
import { readMembers } from '../../src/features/members/index.ts';
import { FollowsParent, Shareable, TenantEntity } from '../../src/platform/index.ts';
import { loadMigrations, migrate } from '../../src/platform/migrations/migrate.ts';
import { findSharingGaps } from '../../src/platform/migrations/sharing-gaps.ts';
import { startApp } from '../support/app.ts';
import { createDatabase, createForkedDatabase, runSql } from '../support/database.ts';
import { SHARING_TABLES, table } from './sharing-tables.ts';

const TASKS = table('fixture_tasks', 'name text', { note_id: 'fixture_notes' });
const VIEW = `CREATE VIEW fixture_inner AS TABLE fixture_papers; CREATE VIEW fixture_view AS TABLE fixture_inner;
  COMMENT ON VIEW fixture_view IS 'Global: it has a filter of its own.';
  CALL grant_to_tenant('fixture_view', 'SELECT');`;

describe('the catalogue', () => {
  let client;
  const query = async (sql, values) => (await client.query(sql, values)).rows;
  beforeAll(async () => {
    client = new pg.Client(await createForkedDatabase(SHARING_TABLES));
    await client.connect();
  });
  afterAll(() => client.end());

  async function problemsAfter(sql) {
    await client.query(`BEGIN; ${sql}`);
    const gaps = await findSharingGaps(query).finally(() => client.query('ROLLBACK'));
    return gaps.map(({ problem }) => problem).filter((it) => it.includes('fixture_'));
  }

  test.each([
    ['a grandchild that does not follow', TASKS, 'fixture_tasks.note_id would show the children'],
    [
      'a dropped policy',
      'DROP POLICY follows_to_id ON fixture_links',
      'fixture_links.to_id would show',
    ],
    [
      'a child that outlives its parent',
      `${TASKS.replace('(organization_id, id) ON DELETE CASCADE', '(organization_id, id) ON DELETE SET NULL (note_id)')} CALL follow_parent('fixture_tasks', 'note_id')`,
      'once those are deleted',
    ],
    [
      'an id without a foreign key',
      table('fixture_copies', 'fixture_box_id uuid'),
      'has no foreign key',
    ],
    [
      "a view with its owner's rights",
      VIEW,
      'The view fixture_view would show the values of restricted fixture_papers',
    ],
  ])('shows %s', async (_what, sql, problem) => {
    expect(await problemsAfter(sql)).toEqual([expect.stringContaining(problem)]);
  });

  test('a column is_restricted that meant something else is not taken over', async () => {
    const url = await createForkedDatabase(`${table('fixture_own', 'is_restricted boolean')}
      INSERT INTO organizations (slug, name) VALUES ('own', 'Own');
      INSERT INTO fixture_own (organization_id, is_restricted) SELECT id, true FROM organizations`);
    await expect(runSql(url, `CALL make_shareable('fixture_own')`)).rejects.toThrow(
      'Rename or clear that column',
    );
  });

  test.each([
    ['a child that follows', `${TASKS} CALL follow_parent('fixture_tasks', 'note_id')`],
    [
      'a column that says so',
      `${TASKS} COMMENT ON COLUMN fixture_tasks.note_id IS 'Unrestricted: tasks are for all.'`,
    ],
    [
      'a view that says so',
      `${VIEW} COMMENT ON VIEW fixture_view IS 'Global: filtered. Unrestricted: only counts.'`,
    ],
    [
      'a view that runs as its reader',
      `CREATE VIEW fixture_view AS TABLE fixture_papers; CALL isolate_tenant_view('fixture_view')`,
    ],
    [
      'a table that ctx.db cannot use',
      TASKS.replace(`('fixture_tasks')`, `('fixture_tasks', NULL)`),
    ],
    ['a renamed table', 'ALTER TABLE fixture_boxes RENAME TO fixture_crates'],
  ])('accepts %s', async (_what, sql) => {
    expect(await problemsAfter(sql)).toEqual([]);
  });
});

test("a fork's child of projects gets a warning if it is there at the upgrade, and a later one is refused", async () => {
  const migration = (name, sql) =>
    class {
      name = name;
      up = (runner) => runner.query(sql);
      down() {}
    };
  const childOfProjects = (name) => `
    CREATE UNIQUE INDEX IF NOT EXISTS fixture_projects_key ON projects (organization_id, id);
    ${table(name, 'name text', { project_id: 'projects' })}`;
  const ours = await loadMigrations();
  const url = await createDatabase();
  const warnings = [];
  const logger = pino({ level: 'warn' }, { write: (line) => warnings.push(JSON.parse(line).msg) });
  // Its number is higher than ours, because the fork went on while we did.
  const old = migration('OldTasks1898000000000', childOfProjects('fixture_old'));
  await migrate(url, logger, { migrations: [...ours, old] });
  await migrate(url, logger, { migrations: [...ours, old] });
  expect(warnings.filter((it) => it.startsWith('fixture_old.project_id would show'))).toHaveLength(
    2,
  );

  const later = migration('NewTasks1898000000001', childOfProjects('fixture_new'));
  await expect(migrate(url, logger, { migrations: [...ours, old, later] })).rejects.toThrow(
    `CALL follow_parent('fixture_new', 'project_id')`,
  );
  expect(await runSql(url, `SELECT WHERE to_regclass('fixture_new') IS NOT NULL`)).toEqual([]);
});

test('a declaration that no migration has followed stops the start', async () => {
  @Entity('fixture_safes')
  class Safe extends Shareable({ read: readMembers, write: readMembers }) {}

  @Entity('fixture_coins')
  class Coin extends TenantEntity {
    @FollowsParent() @Column('uuid') safeId;
  }
  const DATABASE_URL = await createForkedDatabase(
    table('fixture_safes', 'is_restricted boolean') +
      table('fixture_coins', 'name text', { safe_id: 'fixture_safes' }),
  );
  await expect(
    startApp({ env: { DATABASE_URL }, extraFeatures: [{ entities: [Safe, Coin] }] }),
  ).rejects.toThrow(
    /CALL make_shareable\('fixture_safes'\);\s.*CALL follow_parent\('fixture_coins', 'safe_id'\);/,
  );
});

test.each([
  [
    'renamed projects',
    '1898000000000',
    `
    ALTER TABLE projects RENAME TO fixture_spaces;
    CREATE UNIQUE INDEX ON fixture_spaces (organization_id, id);
    ${table('fixture_tasks', 'name text', { space_id: 'fixture_spaces' })}`,
  ],
  [
    'made projects of its own',
    '1798000000000',
    `
    DROP TABLE projects;
    CREATE TABLE projects (id bigint, organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE);
    CALL isolate_tenant_table('projects')`,
  ],
])('a fork that has %s is migrated', async (_what, number, sql) => {
  class Own {
    name = `Own${number}`;
    up = (runner) => runner.query(sql);
    down() {}
  }
  const url = await createDatabase();
  await migrate(url, pino({ level: 'silent' }), { migrations: [...(await loadMigrations()), Own] });
  expect(await runSql(url, `SELECT FROM migrations WHERE name = 'Own${number}'`)).toHaveLength(1);
});
