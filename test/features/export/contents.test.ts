import { features as allFeatures } from '../../../src/app.ts';
import { contentsFor } from '../../../src/features/export/contents.ts';
import * as features from '../../../src/features/index.ts';
import { catalogueOf } from '../../../src/platform/feature.ts';
import { createTenant, useQuietApp } from '../../generated/tenant.ts';
import { createClient } from '../../support/team-operations.ts';
import { takeExport } from './operations.ts';
import { REVIEWED } from './reviewed-columns.ts';

const app = useQuietApp();

let tenant, neighbour;
beforeAll(async () => {
  tenant = await createTenant(app);
  // They share a user, and must not learn of each other through them.
  neighbour = await createTenant(app, { owner: tenant.owner });
});

/** By table, whether or not it has rows. */
async function exportedColumns(platform) {
  const { id } = tenant;
  const { viewerPermissions } = (
    await tenant.owner.api.request('{ organization { viewerPermissions } }')
  ).organization;
  return platform.inOrganization(id, async (ctx) => {
    const actor = { token: 'organization' };
    const access = { organizationId: id, permissions: new Set(viewerPermissions) };
    const columns = {};
    for (const { table, sql } of await contentsFor({ ...ctx, actor, access })) {
      if (!(table in REVIEWED || table.startsWith('tenantry_'))) continue;
      const { fields } = await ctx.db.send({ text: `${sql} LIMIT 0` });
      columns[table] = fields.map(({ name }) => name);
    }
    return columns;
  });
}

async function reviewedColumns() {
  const present = (await app.sql('SELECT tablename FROM pg_tables')).map((it) => it.tablename);
  return Object.fromEntries(
    Object.entries(REVIEWED)
      .filter(([table]) => present.includes(table))
      .map(([table, columns]) => [table, columns.split(/\s+/)]),
  );
}

test('our tables have exactly the columns that were reviewed', async () => {
  expect(await exportedColumns(app.platform)).toEqual(await reviewedColumns());
});

test('and no more once their features are deleted', async () => {
  const gone = ['scim', 'sso', 'domains', 'webhooks'].map((name) => features[name]);
  const catalogue = catalogueOf(allFeatures.filter((feature) => !gone.includes(feature)));
  const platform = { ...app.platform, catalogue };
  platform.inOrganization = (id, work) =>
    app.platform.inOrganization(id, (ctx) => work({ ...ctx, platform }));
  expect(await exportedColumns(platform)).toEqual(await reviewedColumns());
});

/** Every stored value of a column that holds secrets or hashes, in any table. */
async function storedSecrets() {
  const columns = await app.sql(
    `SELECT table_name, column_name FROM information_schema.columns
     WHERE table_schema = 'public' AND data_type IN ('text', 'bytea')
       AND column_name ~ 'hash|digest|encrypted|directory_key'`,
  );
  const selects = columns.map((it) => `SELECT ${it.column_name}::text FROM ${it.table_name}`);
  const rows = await app.sql(`SELECT * FROM (${selects.join(' UNION ')}) found (value)`);
  return rows.flatMap(({ value }) => value?.replace('\\x', '') ?? []);
}

test("it has the organization's rows, and no secret and nothing of another tenant", async () => {
  const { api } = tenant.owner;
  const told = [tenant.owner.password, (await createClient(api, [])).secret];
  if ('webhooks' in features) {
    const { createWebhook } = await import('../webhooks/operations.ts');
    told.push((await createWebhook(api, { url: `${app.url}/hook` }, ['role.created'])).secret);
    await app.sql(`UPDATE webhook_deliveries SET response_body = 'an echo'`);
    told.push('an echo');
  }
  if ('scim' in features) {
    const { rotateToken } = await import('../scim/operations.ts');
    const scim = await rotateToken(api);
    const password = 'a password from the directory';
    await app.sql(
      `INSERT INTO email_domains (organization_id, name, txt_value, is_verified)
       VALUES ($1, 'export.test', 'proof', true)`,
      [tenant.id],
    );
    await scim.request('POST', '/Users', { userName: 'listed@export.test', password });
    told.push(scim.token, password);
  }
  await app.sql(`UPDATE tenantry_people SET directory_key = sha256(id::text::bytea)`);
  await app.sql(`UPDATE users SET imported_hash_digest = md5(email)`);

  const { text, tables } = await takeExport(app, api);
  const stored = await storedSecrets();
  expect(stored.length).toBeGreaterThan(10);
  const theirs = neighbour.ids.filter((id) => !tenant.ids.includes(id) && id !== neighbour.roleId);
  expect(theirs).toContain(neighbour.id);
  const unwanted = [...told, ...stored, ...theirs, neighbour.slug, neighbour.guest.email];
  expect(unwanted.filter((value) => text.includes(value))).toEqual([]);

  expect(tables.organizations).toMatchObject([{ id: tenant.id, slug: tenant.slug }]);
  expect(tables.users.map(({ id }) => id).sort()).toEqual(
    tables.members.map((it) => it.user_id).sort(),
  );
  const reviewed = await reviewedColumns();
  for (const [table, columns] of Object.entries(reviewed)) {
    if (!columns.includes('organization_id')) continue;
    const rows = await app.sql(`SELECT FROM ${table} WHERE organization_id = $1`, [tenant.id]);
    const own = (tables[table] ?? []).filter((row) => row.organization_id === tenant.id);
    expect([table, own.length]).toEqual([table, rows.length]);
  }
});
