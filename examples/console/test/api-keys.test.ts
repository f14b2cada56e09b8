import { createKey, MEMBERS } from '../../../test/support/delegates.ts';
import {
  act,
  confirm,
  createOrganization,
  dialog,
  follow,
  inspect,
  LONG,
  names,
  press,
  row,
  see,
  seeHeading,
  seeTexts,
  submit,
  useConsole,
  wrongInput,
} from './support.ts';

const { app, openAs } = useConsole();

const allow = (page, words) => page.getByRole('checkbox', { name: words }).check();
const buttons = (page) => page.getByRole('main').getByRole('button');

async function shownKey(page) {
  await seeHeading(page, 'Save the secret');
  return dialog(page).locator('code').innerText();
}

test('a member makes a key, cannot lose it by accident, sees it used and expired, and revokes it', async () => {
  const acme = await createOrganization(app, { ada: ['member'] });
  await createKey(app, acme.owner);
  const page = await openAs(acme.ada, `/o/${acme.slug}/members`);
  await follow(page, 'API keys');
  await see(page, 'There are no API keys yet');
  await seeTexts(buttons(page), ['New key']);

  await press(page, 'New key');
  await allow(page, 'See the members');
  expect(await dialog(page).innerText()).not.toMatch(/Acts for|Read the audit log/);
  await page.getByLabel('Expires').selectOption('In a week');
  await submit(page, 'Create key', { Name: ' ' });
  expect((await wrongInput(page, 'Name')).error).toBe('Name must not be blank.');
  await submit(page, 'Create key', { Name: 'Backup' });
  const secret = await shownKey(page);

  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await dialog(page).locator('button:focus').press('Enter');
  await page.keyboard.press('Escape');
  await page.mouse.click(5, 5);
  const asked = page.waitForEvent('dialog').then((question) => question.dismiss());
  await page.evaluate(() => globalThis.location.reload());
  await asked;
  await press(page, 'Copy API key');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(secret);
  await inspect(page, 'Save the secret', 'key secret');
  await confirm(page, 'Done');
  expect(await page.content()).not.toContain(secret);

  await seeTexts(row(page, 'Backup').locator('[data-label=Permissions]'), ['read:members']);
  await see(row(page, 'Backup'), 'Never');
  const expiry = await row(page, 'Backup').locator('time').getAttribute('datetime');
  expect((Date.parse(expiry) - Date.now()) / 86_400_000).toBeCloseTo(7, 1);
  await app.api(secret).request(MEMBERS);
  const old = await createKey(app, acme.ada, [], { name: 'Old' });
  await app.sql(`UPDATE tenantry_delegates SET expires_at = now() WHERE id = $1`, [old.id]);
  await page.reload();
  await see(row(page, 'Old'), /^Expired$/);
  await row(page, 'Backup').locator('[data-label="Last used"] time').waitFor();
  await inspect(page, 'API keys', 'own keys');

  await act(page, 'Backup', 'Revoke');
  await seeHeading(page, 'Revoke Backup?');
  await confirm(page, 'Revoke key');
  await seeTexts(names(page), ['Old']);
  await expect(app.api(secret).request(MEMBERS)).rejects.toThrow(/ended/);
});

test("an owner sees everyone's keys, turns personal ones off, and makes one for a machine", async () => {
  const acme = await createOrganization(app, { ada: ['member'] });
  const key = await createKey(app, acme.ada, ['read:projects', 'write:projects'], { name: LONG });
  const createProject = () =>
    key.api.request('mutation { createProject(input: { name: "By key" }) { id } }');
  const page = await openAs(acme.owner, `/o/${acme.slug}/api-keys`);
  const ada = await openAs(acme.ada, `/o/${acme.slug}/api-keys`);
  await see(row(page, LONG), acme.ada.email);

  await press(page, 'Turn off');
  await see(dialog(page), 'Those that exist stop working too');
  await confirm(page, 'Turn them off');
  await expect(createProject()).rejects.toThrow(/turned off/);
  await see(row(ada, LONG), 'Turned off');
  await see(ada, 'Members cannot make keys');
  // Only the row's menu is left.
  await seeTexts(buttons(ada), ['']);
  await seeTexts(buttons(page), ['Turn on', '']);

  await acme.owner.api.request(
    'mutation ($input: CreateMachineClientInput!) { createMachineClient(input: $input) { secret } }',
    { input: { name: 'Nightly job', roleIds: [acme.roleIds.member] } },
  );
  await press(page, 'New key');
  await seeTexts(page.getByLabel('Acts for').locator('option'), ['Nightly job (machine client)']);
  await allow(page, 'See the members');
  await inspect(page, 'New API key');
  await submit(page, 'Create key', { Name: 'Sync' });
  await app.api(await shownKey(page)).request(MEMBERS);
  await confirm(page, 'Done');
  await see(row(page, 'Sync'), 'Nightly job');
  await see(row(page, 'Sync'), /^Active$/);
  await inspect(page, 'API keys');

  await press(page, 'Turn on');
  await confirm(page, 'Turn them on');
  await createProject();
  await act(page, LONG, 'Revoke');
  await see(dialog(page), acme.ada.name);
  await confirm(page, 'Revoke key');
  await seeTexts(names(page), ['Sync']);

  await follow(page, 'Audit log');
  await see(row(page, 'project.created'), acme.ada.name);
  await see(row(page, 'project.created'), `with the key ${LONG}`);
  await inspect(page, 'Audit log', 'audit via');
});
