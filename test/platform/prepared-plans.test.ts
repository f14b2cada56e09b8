import 'reflect-metadata';
import { jest } from '@jest/globals';
import { Column, Entity, JoinColumn, ManyToOne } from 'typeorm';
import { Organization } from '../../src/features/organizations/organization.entity.ts';
import { paginateEntities, TenantEntity } from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { runSql, unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { DEMO_OWNER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { JOB, machine, signIn, SPA } from '../support/oauth.ts';
import { lookAgain, preparedWith, runsOf, untilPrepared } from '../support/prepared.ts';

// ORG_1 is huge and ORG_2 is tiny. Plans are judged by the rows that they read.

@Entity('fixture_notes')
class Note extends TenantEntity {
  @Column('text') title;
  @ManyToOne(() => Organization) @JoinColumn({ name: 'organization_id' }) holder;
}

const app = useApp({
  env: { WORKER: 'off', DATABASE_POOL_SIZE: '1' },
  extraFeatures: [{ entities: [Note] }],
});
const rows = (text) => app.platform.database.acrossTenants.rows(text);

const HUGE = 12_000;
const idOf = (kind, n) => `md5('${kind}' || ${n})::uuid`;

/** Without triggers and foreign keys, which would take most of the time. */
function fill(sql) {
  const { pathname } = new URL(app.config.DATABASE_URL);
  const url = Object.assign(new URL(process.env.TEST_POSTGRES_URL), { pathname });
  return runSql(url.href, `SET session_replication_role = replica; ${sql}`);
}

let people;
beforeAll(async () => {
  await app.sql(`
    CREATE TABLE fixture_notes (
      id uuid PRIMARY KEY DEFAULT gen_random_uuid(), organization_id uuid NOT NULL,
      created_at timestamptz NOT NULL DEFAULT now(), title text NOT NULL
    ) WITH (autovacuum_enabled = off);
    CREATE INDEX ON fixture_notes (organization_id);
    CREATE INDEX ON fixture_notes (title, id);
    CALL isolate_tenant_table('fixture_notes')`);
  await fill(`
    INSERT INTO users (id, email, name)
      SELECT ${idOf('user', 'n')}, n || '@example.com', 'User ' || n FROM generate_series(1, ${HUGE}) n;
    INSERT INTO members (organization_id, user_id, search_text, sort_name, sort_email)
      SELECT '${ORG_1}', ${idOf('user', 'n')}, n, n, n FROM generate_series(1, ${HUGE}) n;
    INSERT INTO fixture_notes (organization_id, title)
      SELECT '${ORG_1}', n FROM generate_series(1, ${HUGE}) n;
    INSERT INTO fixture_notes (organization_id, title) VALUES ('${ORG_2}', 'z')`);
  await app.sql(
    `INSERT INTO members (organization_id, user_id) SELECT $1, id FROM users WHERE email = $2 ON CONFLICT DO NOTHING`,
    [ORG_2, DEMO_OWNER.email],
  );
  await app.sql(
    `INSERT INTO member_roles SELECT organization_id, m.id, (SELECT id FROM roles WHERE built_in = 'owner')
     FROM members m JOIN users u ON u.id = user_id WHERE email = $1 ON CONFLICT DO NOTHING`,
    [DEMO_OWNER.email],
  );
  const session = await signIn(app, DEMO_OWNER);
  people = {
    [ORG_1]: await session.organization(ORG_1),
    [ORG_2]: await session.organization(ORG_2),
  };
});

const members = (args) => (id) =>
  people[id].request(
    `{ organization { members(${args}) { nodes { user { name } roles { name } } } } }`,
  );
const notes = (options) => (organizationId) =>
  app.platform.inOrganization(organizationId, ({ db }) =>
    paginateEntities(db, Note, { first: 5 }, { organizationId }, options).read(),
  );
const LISTS = {
  members: members('first: 5'),
  'members by name': members('first: 5, sort: NAME'),
  notes: notes(),
  'notes by title': notes({ sortBy: 'title' }),
};

async function rowsReadBy(work) {
  async function total() {
    await rows('SELECT pg_stat_force_next_flush()');
    const [{ sum }] = await rows(`
      SELECT sum(pg_stat_get_tuples_returned(oid)) FROM pg_class WHERE relname ~ '^(members|users|fixture_notes)'`);
    return Number(sum);
  }
  const before = await total();
  await work();
  return (await total()) - before;
}

async function unprepared(work) {
  const off = jest.spyOn(app.platform.database.session, 'versionFor').mockReturnValue(undefined);
  return work().finally(() => off.mockRestore());
}

describe.each([
  ['a few tiny tenants', 3],
  ['thousands of tiny tenants', 3_000],
])('with a huge tenant and %s', (_name, tenants) => {
  beforeAll(async () => {
    const tiny = `FROM generate_series(1, ${tenants}) n`;
    await fill(`
      INSERT INTO organizations (id, slug, name) SELECT ${idOf('org', 'n')}, 'o' || n, 'O' ${tiny} ON CONFLICT DO NOTHING;
      INSERT INTO members (organization_id, user_id, search_text)
        SELECT ${idOf('org', 'n')}, ${idOf('user', 'n')}, n ${tiny} ON CONFLICT DO NOTHING;
      INSERT INTO fixture_notes (organization_id, title) SELECT ${idOf('org', 'n')}, n ${tiny};
      ANALYZE users, members, organizations, fixture_notes`);
    await lookAgain(app);
  });

  test.each([
    ['the huge one', ORG_1, ORG_2],
    ['a tiny one', ORG_2, ORG_1],
  ])(
    'after %s has warmed a list, it reads no more rows than with a fresh plan',
    async (_name, first, second) => {
      await rows('DEALLOCATE ALL');
      await lookAgain(app);
      const worse = [];
      for (const [name, list] of Object.entries(LISTS)) {
        for (let run = 0; run < 7; run += 1) await list(first);
        for (const id of [second, first]) {
          const read = await rowsReadBy(() => list(id));
          const fresh = await unprepared(() => rowsReadBy(() => list(id)));
          expect(fresh).toBeGreaterThan(0);
          if (read > fresh + 100) worse.push({ name, id, read, fresh });
        }
      }
      expect(worse).toEqual([]);
    },
  );
});

test('the lists of a tiny tenant among thousands are prepared', async () => {
  await untilPrepared(app, '"members"', () => LISTS.members(ORG_2));
  await untilPrepared(app, '"fixture_notes"', () => LISTS.notes(ORG_2));
});

test('a filter on the huge tenant is also seen through a relation', async () => {
  const find = (id) =>
    app.platform.database.acrossTenants.exists(Note, { where: { holder: { id, name: '' } } });
  await untilPrepared(app, 'holder', () => find(ORG_2));
  const before = await runsOf(app, 'holder');
  await find(ORG_1);
  expect(await runsOf(app, 'holder')).toBe(before);
});

test('tokens, the live check and audit events stay prepared when their tables are large and skewed', async () => {
  const session = await signIn(app, DEMO_OWNER);
  const rotating = await signIn(app, DEMO_OWNER, { client: SPA });
  const change = () =>
    people[ORG_1].request(`mutation { setBillingEmail(email: "${unique()}@example.com") { id } }`);
  await change();
  const copies = (table, where, changes) => `
    INSERT INTO ${table} SELECT copy.* FROM (SELECT it FROM ${table} it WHERE ${where} LIMIT 1) one,
      generate_series(1, 3000) n, jsonb_populate_record(it, jsonb_build_object(${changes})) copy;`;
  await fill(`
    ${copies('sign_ins', 'true', `'id', md5(n::text)`)}
    ${copies('issuer_records', `kind = 'RefreshToken'`, `'id_hash', n, 'sign_in_id', md5(n::text)`)}
    INSERT INTO audit_events (organization_id, sequence, action, actor_type, actor_id, target_id, changes)
      SELECT organization_id, -n, action, actor_type, actor_id, target_id, changes
      FROM (SELECT * FROM audit_events ORDER BY id DESC LIMIT 1) one, generate_series(1, 3000) n;
    ANALYZE`);
  await lookAgain(app);

  const sent = new Set();
  app.platform.database.connections.onLease = (lease) => {
    const send = lease.send.bind(lease);
    lease.send = (statement, ...rest) => {
      if (statement.values?.length) sent.add(statement.text);
      return send(statement, ...rest);
    };
  };
  await rows('DEALLOCATE ALL');
  await eventually(
    async () => {
      sent.clear();
      await lookAgain(app);
      await machine(app, JOB, { organization_id: ORG_1 });
      await session.organization(ORG_1);
      await rotating.organization(ORG_1);
      await change();
      const prepared = (await preparedWith(app)).map(({ text }) => text);
      expect([...sent].filter((text) => !prepared.includes(text))).toEqual([]);
    },
    { timeoutMs: 10_000 },
  );
  for (const part of ['INSERT INTO audit_events', 'INSERT INTO issuer_records', '"isOperator"']) {
    expect([...sent]).toContainEqual(expect.stringContaining(part));
  }
});
