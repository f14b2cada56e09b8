import { readFile } from 'node:fs/promises';
import { gql } from '@apollo/client';
import { DEMO_USER } from '../../../test/support/fixtures.ts';
import { createCache } from '../../../client/src/apollo.ts';
import {
  addMembers,
  confirm,
  createOrganization,
  createUser,
  dialog,
  eventually,
  follow,
  inspect,
  inviteAs,
  LONG,
  names,
  press,
  row,
  see,
  seeHeading,
  seeTexts,
  setRoles,
  signIn,
  submit,
  useConsole,
  wrongInput,
} from './support.ts';

const { app, site, open, openAs } = useConsole();

const operationOf = (request) => request.postDataJSON()?.operationName;
const links = (page) => page.getByRole('navigation').getByRole('link');

/** Puts `handle` between the page and the API, for the operations of that name. */
const intercept = (page, name, handle) =>
  page.route('**/graphql', (route) =>
    operationOf(route.request()) === name ? handle(route) : route.fallback(),
  );

test("switching organization never shows the last one's data, not even a late answer", async () => {
  const page = await openAs(DEMO_USER, '/o/org-1/machine-clients');
  await see(row(page, 'Nightly job'), /^admin$/);
  await addMembers(app, { slug: 'org-1', name: 'Organization One' }, [
    { name: 'Only in One', email: 'one@example.com' },
  ]);
  await follow(page, 'Members');
  await see(page, 'Only in One');

  const held = [];
  await intercept(page, 'Members', (route) => held.push(route));
  await page.getByLabel('Search').fill('only');
  await eventually(() =>
    expect(held.some((route) => route.request().postData().includes('only'))).toBe(true),
  );
  const late = held.splice(0);

  await press(page, 'Switch organization: Organization One');
  await page.getByRole('option', { name: 'Organization Two' }).click();
  await page.waitForURL('**/o/org-2/members');
  await page.getByRole('status', { name: 'Loading' }).waitFor();
  await page.evaluate(() => {
    const { document, MutationObserver } = globalThis;
    const look = () =>
      (globalThis.leaked ||= /in One|Organization One/.test(
        document.querySelector('main').textContent,
      ));
    new MutationObserver(look).observe(document, {
      subtree: true,
      childList: true,
      characterData: true,
    });
    look();
  });
  for (const route of late) await route.continue();
  await eventually(() => expect(held).not.toEqual([]));
  for (const route of held) await route.continue();
  await seeTexts(names(page), ['Demo Owner', 'Demo User (you)']);
  expect(await page.evaluate(() => globalThis.leaked)).toBe(false);
  expect(await links(page).allInnerTexts()).not.toContain('Machine clients');
});

test('a promotion changes the controls, and an older token is replaced without a second invitation', async () => {
  const acme = await createOrganization(app, { user: ['member'] });
  let olderToken;
  const page = await openAs(acme.user, `/o/${acme.slug}/audit-log`, (page) =>
    page.on('request', (request) => {
      if (request.url().endsWith('/graphql') && operationOf(request) === 'OpenOrganization')
        olderToken ??= request.headers().authorization;
    }),
  );
  await see(page, 'This page needs the permission read:audit');
  await seeTexts(links(page), [
    'Members',
    'Teams',
    'Roles',
    'Projects',
    'API keys',
    'Connected apps',
    'Plan',
    'Settings',
    'Organizations',
    'Account',
    'Security',
  ]);

  await setRoles(acme, acme.user, [acme.roleIds.admin]);
  await row(page, 'member.roles_changed').waitFor();
  // The first socket's token could not read this event.
  await inviteAs(acme.owner, 'first@example.com', []);
  await see(page, 'first@example.com');

  // As if the promotion had not reached the page yet.
  const answers = [];
  await intercept(page, 'InviteMembers', async (route) => {
    const headers = {
      ...route.request().headers(),
      ...(answers.length === 0 && { authorization: olderToken }),
    };
    const response = await route.fetch({ headers });
    answers.push((await response.json()).errors?.[0].extensions.reason ?? 'OK');
    await route.fulfill({ response });
  });
  await follow(page, 'Invitations');
  await press(page, 'Invite people');
  await submit(page, 'Send invitations', { 'Email addresses': 'second@example.com' });
  await seeHeading(page, '1 of 1 invited');
  expect(answers).toEqual(['STALE_TOKEN', 'OK']);
  await press(dialog(page), 'Done');

  await setRoles(acme, acme.user, []);
  await see(page, 'This page needs the permission invite:member');
  expect(await page.content()).not.toContain('first@example.com');
});

test('without a socket, a failed query can be tried again and a refused one closes the organization', async () => {
  const acme = await createOrganization(app, { user: ['admin'] });
  const page = await openAs(acme.user, `/o/${acme.slug}/members`, async (page) => {
    await page.routeWebSocket('**/graphql', () => {});
    await intercept(page, 'Members', (route) => route.abort());
  });
  await see(page.getByRole('alert'), 'The server cannot be reached');
  await page.unroute('**/graphql');
  await press(page, 'Try again');
  await see(page, acme.owner.email);
  expect(await page.getByRole('alert').count()).toBe(0);

  await follow(page, 'Settings');
  await page.route('**/graphql', (route) => route.abort());
  const failedRefetch = page.waitForEvent(
    'requestfailed',
    (it) => operationOf(it) === 'OpenOrganization',
  );
  await submit(page, 'Save changes', { Name: 'Typed in an outage' });
  await failedRefetch;
  await see(page.getByRole('alert'), 'The server cannot be reached');
  await page.unroute('**/graphql');
  expect(await page.getByLabel('Name').inputValue()).toBe('Typed in an outage');

  await acme.user.api.request('mutation { leaveOrganization }');
  await follow(page, 'Invitations');
  await see(page, `You no longer have access to ${acme.name}.`);
});

test('a page that has not heard of another sign-in yet reloads, and fetches no token', async () => {
  const page = await openAs(DEMO_USER, '/');
  const link = page.locator('main a[href^="/o/org-1"]').first();
  await link.waitFor();
  // A tab gets no event for what it stores itself.
  await page.evaluate(() => {
    const key = Object.keys(localStorage).find((name) => name.startsWith('oidc.user'));
    const user = JSON.parse(localStorage[key]);
    localStorage[key] = JSON.stringify({ ...user, profile: { ...user.profile, sub: 'another' } });
  });
  const next = page.waitForRequest((it) => it.isNavigationRequest() || it.url().endsWith('/token'));
  const reloaded = page.waitForEvent('load');
  await link.click();
  expect((await next).isNavigationRequest()).toBe(true);
  // Closing a page in the middle of a navigation can hang.
  await reloaded;
});

test('two tabs share a sign-in, which survives a reload and ends in both', async () => {
  const first = await open('/callback?code=made-up&state=made-up');
  await see(first, 'Signing in did not finish');
  await signIn(first, DEMO_USER);
  await seeHeading(first, 'Organizations');
  const second = await first.context().newPage();
  await Promise.all([
    first.goto(`${site.url}/o/org-1/members`),
    second.goto(`${site.url}/o/org-2/members`),
  ]);
  for (const tab of [first, second]) await see(tab, 'Demo Owner');

  await first.bringToFront();
  await follow(first, 'Account');
  await press(first, 'Sign out');
  for (const tab of [first, second]) await seeHeading(tab, 'Welcome');
  // The issuer's session has ended too, so it asks for the password.
  await first.close();
  await signIn(second, DEMO_USER);
  await see(second, 'The people in Organization Two');
});

test('a sign-in that is ended elsewhere leads to the sign-in screen', async () => {
  const { owner, slug } = await createOrganization(app);
  const page = await openAs(owner, `/o/${slug}/members`);
  await see(page, owner.email);
  const account = await owner.session.account();
  await account.request(
    'mutation ($password: String!) { changePassword(currentPassword: $password, newPassword: "a new password") }',
    { password: owner.password },
  );
  await seeHeading(page, 'Welcome');
});

test('account: profile, password, export and deletion', async () => {
  const user = await createUser(app);
  const page = await openAs(user, '/account');
  await page.getByLabel('Language').selectOption('Deutsch');
  await submit(page, 'Save changes', { Name: LONG });
  await see(page, LONG);
  await inspect(page, 'Profile', 'account');

  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
  expect(await readFile(await download.path(), 'utf8')).toMatch(/"locale": "de"/);

  await press(page, 'Change password');
  await submit(page, 'Save password', {
    'Current password': 'wrong',
    'New password': 'a new password',
  });
  await wrongInput(page, 'Current password');
  await confirm(page, 'Save password', { 'Current password': user.password });

  await press(page, 'Delete');
  await submit(dialog(page), 'Delete account', { Password: 'a new password' });
  await seeHeading(page, 'Welcome');
  expect(await app.sql('SELECT id FROM users WHERE id = $1', [user.id])).toEqual([]);
});

test('when its token expires, the subscription resumes after its last event', async () => {
  const acme = await createOrganization(app);
  const { ACCESS_TOKEN_TTL } = app.config;
  const sockets = [];
  Object.assign(app.config, { ACCESS_TOKEN_TTL: 2 });
  const page = await openAs(acme.owner, `/o/${acme.slug}/invitations`, (page) =>
    page.routeWebSocket('**/graphql', async (socket) => {
      // Committed while no socket is open, so only the cursor can bring it.
      if (sockets.length === 1) await inviteAs(acme.owner, 'meanwhile@example.com', []);
      const received = [];
      sockets.push(received);
      socket.connectToServer().onMessage((message) => {
        received.push(message);
        socket.send(message);
      });
    }),
  );
  await eventually(() => expect(sockets).not.toEqual([]));
  Object.assign(app.config, { ACCESS_TOKEN_TTL });
  await inviteAs(acme.owner, 'before@example.com', []);
  await seeTexts(names(page), ['before@example.com', 'meanwhile@example.com']);
  expect(sockets[0].at(-1)).toContain('UNAUTHENTICATED');
  // Each event came once. On a slow machine, the first socket closes before either.
  expect(sockets.flat().filter((message) => message.includes('cursor'))).toHaveLength(2);
});

test('the cache tells apart what has one id', () => {
  const cache = createCache();
  const query = gql`
    query ($key: String) {
      thing(key: $key) {
        id
        organizationId
        name
      }
    }
  `;
  const things = [
    { __typename: 'MachineClient', id: '1', organizationId: 'one', name: 'In one' },
    { __typename: 'MachineClient', id: '1', organizationId: 'two', name: 'In two' },
    { __typename: 'Viewer', id: '1', organizationId: null, name: 'Viewer' },
    { __typename: 'User', id: '1', organizationId: null, name: 'User' },
  ];
  for (const thing of things)
    cache.writeQuery({ query, variables: { key: thing.name }, data: { thing } });
  expect(
    things.map(({ name }) => cache.readQuery({ query, variables: { key: name } }).thing),
  ).toEqual(things);
});
