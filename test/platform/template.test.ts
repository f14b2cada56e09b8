import { startApp } from '../support/app.ts';
import { createDatabase, runSql } from '../support/database.ts';
import { templatePermissions } from '../support/template.ts';

/** Starts and stops the app, and returns what each role then holds. */
async function templateAfterStart(DATABASE_URL, permissions = []) {
  // A public address keeps the demo data, and so its permissions, out.
  const env = { DATABASE_URL, PUBLIC_URL: 'https://tenantry.example' };
  await (await startApp({ env, extraFeatures: [{ permissions }] })).stop();
  const rows = await runSql(
    DATABASE_URL,
    `SELECT r.name, array_agg(p.name) AS held FROM roles r
     JOIN role_permissions ON role_id = r.id JOIN permissions p ON p.id = permission_id GROUP BY 1`,
  );
  return Object.fromEntries(rows.map(({ name, held }) => [name, held.toSorted()]));
}

test('a new database gets the four template roles', async () => {
  expect(await templateAfterStart(await createDatabase())).toEqual({
    owner: templatePermissions('owner'),
    admin: templatePermissions('admin'),
    member: templatePermissions('member'),
    billing: templatePermissions('billing'),
  });
});

test("a newly declared permission arrives without undoing an operator's edits", async () => {
  const url = await createDatabase();
  const before = await templateAfterStart(url);
  await runSql(
    url,
    `WITH edited AS (
       UPDATE permissions SET description = 'Edited' WHERE name = 'read:members' RETURNING id
     )
     DELETE FROM role_permissions USING edited, roles
     WHERE permission_id = edited.id AND role_id = roles.id AND built_in = 'member'`,
  );

  const added = { name: 'added:later', description: 'Added later', roles: ['billing'] };
  expect(await templateAfterStart(url, [added])).toEqual({
    owner: [...before.owner, added.name].toSorted(),
    admin: before.admin,
    member: before.member.filter((name) => name !== 'read:members'),
    billing: [...before.billing, added.name].toSorted(),
  });
  expect(await runSql(url, `SELECT name FROM permissions WHERE description = 'Edited'`)).toEqual([
    { name: 'read:members' },
  ]);
});
