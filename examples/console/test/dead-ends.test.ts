import { askForReset, signUp, visit } from '../../../test/support/account-flows.ts';
import { unique } from '../../../test/support/database.ts';
import { CREATE_ORGANIZATION } from '../../../test/support/team-operations.ts';
import {
  addMembers,
  confirm,
  createOrganization,
  dialog,
  eventually,
  follow,
  inspect,
  LONG,
  names,
  press,
  see,
  seeHeading,
  seeTexts,
  submit,
  useConsole,
} from './support.ts';

const { app, mail, site, openAs } = useConsole();

/** The API gets the operation at once, and the page gets the answer when the result is called. */
async function delayAnswer(page, name) {
  let resolve;
  const promise = new Promise((given) => (resolve = given));
  await page.route('**/graphql', async (route) => {
    if (route.request().postDataJSON()?.operationName !== name) return route.fallback();
    const response = await route.fetch();
    await promise;
    await route.fulfill({ response });
  });
  return resolve;
}

test('after a reset, a founder sees what is held and all that blocks deleting the account', async () => {
  const { email, session } = await signUp(app);
  await mail.next(email);
  const api = await session.account();
  for (const name of ['Mine', LONG, 'Trap']) {
    await api.request(CREATE_ORGANIZATION, { input: { name, slug: unique('held') } });
  }
  const password = 'the password of the real owner';
  await (await visit(app, (await askForReset(app, mail, email)).link)).submit({ password });
  const page = await openAs({ email, password }, '/');
  const held = (name) => page.getByRole('region', { name: `Is ${name} yours?` });
  await see(page, 'None is open yet.');
  await inspect(page, 'Is Mine yours?', 'held');
  await press(held('Mine'), 'Keep it');
  await confirm(page, 'Keep organization');
  await seeTexts(names(page), ['Mine']);
  await press(held('Trap'), 'It is not mine');
  await see(dialog(page), 'it is erased now');
  await confirm(page, 'Disown organization');
  await held('Trap').waitFor({ state: 'detached' });

  await follow(page, 'Account');
  await press(page, 'Delete');
  await inspect(page, 'Your account cannot be deleted yet', 'blockers');
  await seeTexts(dialog(page).getByRole('link'), [
    'Keep or disown it',
    'Choose another owner',
    'Delete the organization',
  ]);
  expect(await page.getByRole('button', { name: 'Delete account' }).count()).toBe(0);
  await follow(page, 'Delete the organization');
  await seeHeading(page, 'Delete this organization');
});

test('the switcher reaches every organization, a save undoes nothing, and leaving reads as leaving', async () => {
  const acme = await createOrganization(app, { user: ['admin'] });
  const members = [{ email: acme.user.email, roles: ['owner'] }];
  const firms = Array.from({ length: 20 }, (_, n) => `A${30 - n}`);
  await app.import({
    organizations: [...firms, 'Žebra'].map((name) => ({ name, slug: unique('firm'), members })),
  });
  const page = await openAs(acme.user, '/', (page) => page.routeWebSocket('**/graphql', () => {}));
  await page.getByLabel('Search').fill('zebra');
  await seeTexts(names(page), ['Žebra']);
  await press(page, 'Switch organization');
  const options = page.getByRole('listbox').getByRole('option');
  await seeTexts(options, [
    ...firms.toSorted().map((name) => expect.stringContaining(name)),
    'All organizations',
  ]);
  await page.setViewportSize({ width: 360, height: 640 });
  await page.keyboard.press('Escape');
  await press(page, 'Navigation');
  await press(page, 'Switch organization');
  await see(page, 'Type to find others.');
  await inspect(page, 'Organizations', 'switcher');
  await page.keyboard.type(acme.slug);
  await seeTexts(options, [expect.stringContaining(acme.name), 'All organizations']);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await follow(page, 'Settings');

  // No socket tells the page of this.
  await page.getByLabel('Description').fill('Mine');
  await acme.owner.api.request('mutation { updateOrganization(input: { name: "Theirs" }) { id } }');
  await press(page, 'Save changes');
  await see(page, 'Changes saved.');
  expect(await acme.owner.api.request('{ organization { name description } }')).toEqual({
    organization: { name: 'Theirs', description: 'Mine' },
  });

  const answer = await delayAnswer(page, 'LeaveOrganization');
  await press(page, 'Leave');
  await press(page, 'Leave organization');
  await eventually(async () =>
    expect(await app.sql('SELECT FROM members WHERE id = $1', [acme.user.memberId])).toEqual([]),
  );
  // The refetch learns of the end before the answer arrives, as an event would.
  await page.evaluate(() => globalThis.dispatchEvent(new Event('focus')));
  await page.waitForURL(`${site.url}/`);
  expect(await page.content()).not.toContain('no longer have access');
  answer();
  await see(page, 'You left Theirs.');
});

test('a secret outlasts Back, a new slug and the loss of access, but not a sign-out', async () => {
  const acme = await createOrganization(app, { user: ['admin'] });
  const page = await openAs(acme.user, `/o/${acme.slug}/members`);
  async function createKey() {
    await follow(page, 'API keys');
    await press(page, 'New key');
    await page.getByRole('checkbox', { name: 'See the members' }).check();
    await submit(page, 'Create key', { Name: 'Backup' });
  }
  const shown = () => dialog(page).locator('code').innerText();

  const answer = await delayAnswer(page, 'CreateApiKey');
  await createKey();
  await page.goBack();
  await seeHeading(page, 'Members');
  answer();
  const secret = await shown();
  await app.api(secret).request('{ organization { id } }');
  await page.goForward();
  await page.goBack();
  const slug = unique('renamed');
  await acme.owner.api.request(
    `mutation { updateOrganization(input: { slug: "${slug}" }) { id } }`,
  );
  await page.waitForURL(`**/o/${slug}/members`);
  await seeHeading(page, 'Members');
  await acme.user.api.request('mutation { leaveOrganization }');
  await see(page, 'You no longer have access');
  expect(await shown()).toBe(secret);
  await page.locator('[role=dialog]:focus-within').waitFor();
  await confirm(page, 'Done');
  await page.locator('h1:focus').waitFor();
  expect(await page.content()).not.toContain(secret);

  await addMembers(app, { ...acme, slug }, [{ name: acme.user.name, email: acme.user.email }]);
  await page.goto(`${site.url}/o/${slug}`);
  await createKey();
  await shown();
  // If the browser asked whether to leave, this would answer no.
  page.on('dialog', (question) => question.dismiss());
  const other = await page.context().newPage();
  await other.goto(`${site.url}/account`);
  await press(other, 'Sign out');
  await seeHeading(page, 'Welcome');
});
