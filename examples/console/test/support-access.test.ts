import { readFile } from 'node:fs/promises';
import { operatorApi } from '../../../test/issuer/grants.ts';
import { createKey } from '../../../test/support/delegates.ts';
import { createClient, createRole } from '../../../test/support/team-operations.ts';
import {
  act,
  closed,
  continueAsOperator,
  createOrganization,
  createUser,
  dialog,
  follow,
  inspect,
  inviteAs,
  LONG,
  press,
  row,
  section,
  see,
  seeActions,
  seeHeading,
  seeTexts,
  submit,
  useConsole,
} from './support.ts';

const { app, site, openAs } = useConsole();

const banner = (page) => section(page, 'Your support access');
const isDisabled = (scope, name) => scope.getByRole('button', { name, exact: true }).isDisabled();

test('an operator views as a member, can change nothing, and ends it', async () => {
  const [acme, staff] = await Promise.all([
    createOrganization(app, { ada: ['member'], bob: ['admin'] }),
    createUser(app, { operator: true }),
  ]);
  await app.sql('UPDATE users SET name = $2 WHERE id = $1', [acme.bob.id, LONG]);
  const page = await openAs(staff, `/operator/organizations/${acme.id}`);
  await continueAsOperator(page);
  const navigation = page.locator('nav');

  await act(page, acme.bob.email, 'View as this member');
  await see(dialog(page), acme.bob.email);
  await submit(page, 'Start viewing', { Reason: 'Ticket 12' });
  await see(banner(page), `Viewing as ${LONG}`);
  await see(banner(page), 'Read-only');
  await follow(navigation, 'Invitations');
  expect(await isDisabled(page, 'Invite people')).toBe(true);
  await follow(navigation, 'Members');
  await see(row(page, acme.bob.email), '(you)');
  await inspect(page, 'Members', 'view as member');
  await seeTexts(page.getByRole('table').getByRole('button'), []);
  await follow(navigation, 'Settings');
  await see(page, 'allows no change');
  expect(await isDisabled(page, 'Save changes')).toBe(true);
  await follow(navigation, 'Audit log');
  await seeActions(page, 'support_access.granted', [
    'Details',
    'Only this event',
    'Only this actor',
    'Only this target',
  ]);
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Download CSV')]);
  expect(await readFile(await file.path(), 'utf8')).toContain('support_access.granted');

  await press(page, 'End access');
  await see(row(page, 'Ticket 12'), 'Ended');
  await see(page, `Your access to ${acme.name} has ended`);

  // The next view has nothing of the last member's, and outlasts a reload.
  await act(page, acme.ada.email, 'View as this member');
  await submit(page, 'Start viewing', { Reason: 'Ticket 13' });
  await see(banner(page), `Viewing as ${acme.ada.name}`);
  await seeTexts(navigation.getByRole('link', { name: 'Invitations' }), []);
  await page.reload();
  await see(banner(page), `Viewing as ${acme.ada.name}`);

  await page.goto(`${site.url}/operator/organizations/${acme.id}`);
  await see(row(page, 'Ticket 13'), 'Active');
  await inspect(page, 'Support access');
  await act(page, 'Ticket 13', 'End');
  await see(dialog(page), staff.email);
  await press(dialog(page), 'End access');
  await closed(page);
  await page.goto(`${site.url}/o/${acme.slug}`);
  await seeHeading(page, 'Not found');

  const members = [{ email: staff.email, roles: ['member'] }];
  await app.import({ organizations: [{ id: acme.id, slug: acme.slug, name: acme.name, members }] });
  await page.goto(`${site.url}/operator/organizations/${acme.id}`);
  await see(page, 'you cannot view it as someone else');
  await see(page, acme.ada.email);
  await seeTexts(section(page, 'Members').getByRole('button'), []);
});

test("support staff are offered no change of access, even with an owner's role", async () => {
  const [{ id, name, slug, owner, ian, roleIds }, staff] = await Promise.all([
    createOrganization(app, { ian: ['member'] }),
    createUser(app),
  ]);
  const grant = { organizationId: id, userId: staff.id, roleIds: [roleIds.owner], reason: 'Help' };
  await (
    await operatorApi(app)
  ).request(
    'mutation ($input: GrantSupportAccessInput!) { grantSupportAccess(input: $input) { id } }',
    { input: { ...grant, expiresAt: new Date(Date.now() + 3_600_000) } },
  );
  await inviteAs(owner, 'pending@example.com', []);
  await createRole(owner.api, [], 'custom');
  await createClient(owner.api, []);
  const page = await openAs(staff, `/o/${slug}/members`);
  await see(banner(page), `Support access to ${name}`);
  const buttons = page.getByRole('main').getByRole('button');
  const rows = {
    Members: ian.email,
    Invitations: 'pending@',
    Roles: 'custom',
    'Machine clients': 'Job',
  };
  for (const [screen, text] of Object.entries(rows)) {
    await follow(page, screen);
    await row(page, text).waitFor();
    await seeTexts(buttons, []);
  }

  // These steps need the access-keys feature.
  await createKey(app, owner);
  await follow(page, 'API keys');
  await see(row(page, 'Script'), owner.email);
  await seeTexts(buttons, []);
});
