import { enrol } from '../../../test/features/mfa/operations.ts';
import { operatorApi } from '../../../test/issuer/grants.ts';
import { askForReset, signInProblem, signUp, visit } from '../../../test/support/account-flows.ts';
import { CREATE_ORGANIZATION, DELETE_ORGANIZATION } from '../../../test/support/team-operations.ts';
import {
  act,
  confirm,
  continueAsOperator,
  createOrganization,
  createUser,
  details,
  dialog,
  follow,
  inspect,
  LONG,
  names,
  press,
  row,
  section,
  see,
  seeActions,
  seeHeading,
  seeTexts,
  submit,
  useConsole,
  wrongInput,
} from './support.ts';

const { app, mail, site, openAs } = useConsole();

let staff;
beforeAll(async () => {
  staff = await createUser(app, { operator: true });
});

const search = (page, text) => page.getByLabel('Search').fill(text);
const goTo = (page, name) => follow(page.getByRole('navigation', { name: 'Operator' }), name);

/** The scopes of the user's sign-ins to the console. */
const scopesOf = async ({ id }) =>
  JSON.stringify(
    await app.sql(
      `SELECT resource_scopes FROM sign_ins WHERE user_id = $1 AND client_id = 'console'`,
      [id],
    ),
  );

test('an ordinary user gets no link, none of the area’s code and no wider sign-in', async () => {
  const user = await createUser(app);
  const asked = [];
  const page = await openAs(user, '/operator/users', (page) =>
    page.on('request', (request) => asked.push(request.url())),
  );
  await seeHeading(page, 'This area is for operators');
  await seeTexts(page.locator('nav a'), ['Organizations', 'Account', 'Security']);
  expect(asked.filter((url) => url.includes('/assets/area-'))).toEqual([]);
  expect(await scopesOf(user)).toContain('all_permissions');
  expect(await scopesOf(user)).not.toContain('manage:platform');
});

test('an operator learns why a user cannot sign in, acts on it, reads the log, and manages clients', async () => {
  const acme = await createOrganization(app);
  const ada = acme.owner;
  await app.sql('UPDATE users SET name = $2 WHERE id = $1', [ada.id, LONG]);
  await signInProblem(app, { ...ada, password: 'a wrong password' });

  const page = await openAs(staff, '/');
  await follow(page, 'Operator');
  await inspect(page, 'Use your operator’s rights');
  expect(await scopesOf(staff)).not.toContain('manage:platform');
  await continueAsOperator(page);
  await search(page, staff.email);
  await seeTexts(names(page), [staff.name]);
  await follow(page, staff.name);
  await seeHeading(page, 'Memberships');
  await seeTexts(section(page, 'Account').getByRole('button'), []);

  // This step, and those for the factor below, need the mfa feature.
  await enrol(ada);

  await goTo(page, 'Users');
  await search(page, ada.email);
  await seeTexts(names(page), [LONG]);
  await inspect(page, 'Users');
  await follow(page, LONG);
  await see(row(section(page, 'Memberships'), acme.name), 'owner');
  await seeTexts(names(section(page, 'Sign-in attempts')), ['Wrong password', 'Signed in']);
  await see(section(page, 'Second factors'), 'Authenticator app');
  await inspect(page, LONG, 'operator user');

  await act(page, 'Authenticator app', 'Remove');
  await see(dialog(page), ada.email);
  // A new sign-in must keep the operator's scope.
  await press(page, 'Sign in another way');
  await submit(page, 'Sign in', { 'Email address': staff.email, Password: staff.password });
  await act(page, 'Authenticator app', 'Remove');
  await confirm(page, 'Remove factor');
  await see(page, 'They have no second factor');

  await press(page, 'Suspend');
  await see(dialog(page), ada.email);
  await confirm(page, 'Suspend user');
  expect(await signInProblem(app, ada)).toMatch(/suspended/);
  await press(page, 'Reinstate');
  await confirm(page, 'Reinstate user');
  await see(page, 'Refused, because the account is suspended');
  expect(await signInProblem(app, ada)).toBeUndefined();

  await goTo(page, 'Log');
  await search(page, ada.email);
  await see(row(page, 'user.suspended'), `${staff.name} suspended`);
  await inspect(page, 'Platform log');
  await act(page, 'user.suspended', 'Only this event');
  await seeTexts(details(page), ['user.suspended']);
  await page.getByLabel('To', { exact: true }).fill('2020-01-01');
  await see(page, 'No event matches');

  await manageClients(page);
});

test('an operator finds an organization by a member, and sets its limits and its state', async () => {
  const acme = await createOrganization(app, { ada: ['member'] });
  const [member, page] = await Promise.all([
    openAs(acme.ada, `/o/${acme.slug}/members`, (page) => page.clock.install()),
    openAs(staff, '/operator/organizations'),
  ]);
  await continueAsOperator(page);
  await search(page, acme.ada.email);
  await seeTexts(names(page), [acme.name]);
  await follow(page, acme.name);

  // These steps need the plans feature.
  await see(page, 'Seats: 2 used, no limit');
  await press(page, 'Change plan');
  await dialog(page).getByLabel('Plan').selectOption('team');
  await submit(page, 'Set plan', { Seats: '7x' });
  await see(dialog(page), 'Enter a whole number');
  await confirm(page, 'Set plan', { Seats: '7' });
  await see(section(page, 'Plan'), 'Seats: 2 used, at most 7');
  await press(page, 'Change plan');
  await confirm(page, 'Set plan');
  await see(section(page, 'Plan'), 'at most 7');

  await act(page, 'custom_roles', 'Set limit');
  await confirm(page, 'Set limit', { Limit: '3' });
  await see(row(page, 'custom_roles'), '0 of 3');

  await see(member, acme.owner.email);
  await press(page, 'Suspend');
  await press(page, 'Suspend organization');
  expect((await wrongInput(page, 'Reason')).error).toMatch(/^Reason /);
  await confirm(page, 'Suspend organization', { Reason: LONG });
  await see(section(page, 'Suspended'), LONG);
  await inspect(page, acme.name, 'operator organization');
  await inspect(member, 'This organization is suspended');
  await member.reload();
  await seeHeading(member, 'This organization is suspended');
  await follow(member, 'Organizations');
  await see(row(member, acme.name), 'Suspended');
  await inspect(member, 'Organizations', 'suspended badge');
  await follow(member, acme.name);
  await seeHeading(member, 'This organization is suspended');
  await press(page, 'Reinstate');
  await confirm(page, 'Reinstate organization');
  await member.clock.fastForward(15_000);
  await see(member, acme.owner.email);

  await (await acme.owner.session.organization(acme.id)).request(DELETE_ORGANIZATION);
  await goTo(page, 'Organizations');
  await see(section(page, 'Deleted'), acme.name);
  await inspect(page, 'All organizations');
  await follow(page, acme.name);
  await see(page, acme.ada.email);
  await inspect(page, acme.name, 'operator deleted');
  await press(page, 'Restore');
  await confirm(page, 'Restore organization');
  await seeHeading(page, 'Open');

  const founder = await signUp(app);
  await mail.next(founder.email);
  await (await founder.session.account()).request(CREATE_ORGANIZATION, { input: { name: 'Kept' } });
  const { link } = await askForReset(app, mail, founder.email);
  await (await visit(app, link)).submit({ password: 'the password of the real owner' });
  await goTo(page, 'Users');
  await search(page, founder.email);
  await follow(page, founder.name);
  await see(row(page, 'Kept'), 'Held');
  await follow(page, 'Kept');
  await see(section(page, 'Members'), founder.email);
  await inspect(page, 'Held', 'operator held');
  await press(page, 'Release');
  await confirm(page, 'Release organization');
  await seeHeading(page, 'Open');

  await page.goto(`${site.url}/operator/organizations/${acme.slug}`);
  await see(page, 'There is no such organization');
});

/** An edit undoes nobody else’s. */
async function manageClients(page) {
  await goTo(page, 'Clients');
  await seeActions(page, /^Console/, ['Edit', 'Delete']);
  await press(page, 'New client');
  await page.getByLabel('Type').selectOption('Server-side app');
  await submit(page, 'Create client', { Name: 'Shop' });
  expect((await wrongInput(page, 'Redirect URIs')).error).toMatch(/at least one/);
  await inspect(page, 'New OAuth client');
  await submit(page, 'Create client', { 'Redirect URIs': 'https://shop.example.com/a\n' });
  await seeHeading(page, 'Save the secret');
  const [id, secret] = await dialog(page).locator('code').allInnerTexts();
  await confirm(page, 'Done');

  await act(page, 'Shop', 'Edit');
  const input = { redirectUris: ['https://shop.example.com/b'], allowsTokenExchange: true };
  await (
    await operatorApi(app)
  ).request(
    'mutation ($id: ID!, $input: UpdateOAuthClientInput!) { updateOAuthClient(id: $id, input: $input) { id } }',
    { id, input },
  );
  await confirm(page, 'Save', {
    Name: LONG,
    'Redirect URIs': 'https://shop.example.com/a\nhttps://shop.example.com/c',
  });
  await see(row(page, LONG), 'Token exchange');
  await inspect(page, 'OAuth clients');
  await act(page, LONG, 'Edit');
  expect(await page.getByLabel('Redirect URIs', { exact: true }).inputValue()).toBe(
    'https://shop.example.com/b\nhttps://shop.example.com/c',
  );
  // An outside app cannot exchange tokens.
  await page.getByRole('checkbox', { name: 'Outside app' }).check();
  await confirm(page, 'Save');
  await see(row(page, LONG), 'Outside app');

  await act(page, LONG, 'Replace secret');
  await see(dialog(page), LONG);
  await press(page, 'Replace secret');
  await seeHeading(page, 'Save the secret');
  const replaced = await dialog(page).locator('code').innerText();
  expect(replaced).toHaveLength(secret.length);
  expect(replaced).not.toBe(secret);
  await confirm(page, 'Done');

  await act(page, LONG, 'Delete');
  await see(dialog(page), id);
  await confirm(page, 'Delete client');
  await seeTexts(row(page, LONG), []);
}
