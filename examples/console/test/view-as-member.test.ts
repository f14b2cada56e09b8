import {
  act,
  closed,
  confirm,
  continueAsOperator,
  createOrganization,
  createUser,
  dialog,
  follow,
  inspect,
  LONG,
  press,
  row,
  section,
  see,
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
  await act(page, acme.ada.email, 'Change roles');
  await see(dialog(page), 'allows no change');
  expect(await dialog(page).locator('[type=submit]').isDisabled()).toBe(true);
  await confirm(page, 'Cancel');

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
