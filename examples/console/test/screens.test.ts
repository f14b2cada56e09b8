import { readFile } from 'node:fs/promises';
import { REMOVE_MEMBER } from '../../../test/support/team-operations.ts';
import {
  act,
  addMembers,
  closed,
  confirm,
  createOrganization,
  createUser,
  details,
  dialog,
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
  submit,
  tick,
  useConsole,
  wrongInput,
} from './support.ts';

const { app, mail, open, openAs } = useConsole();

test('from signing up to a colleague who joins, and whose removal shows in their open window', async () => {
  const founder = await open('/');
  await inspect(founder, 'Welcome');
  await press(founder, 'Create an account');
  await submit(founder, 'Create account', {
    'Your name': 'Demo Founder',
    'Email address': 'founder@example.com',
    Password: 'the password of a founder',
  });
  await see(founder, 'You are not in an organization yet');
  await follow(founder, 'Account');
  await mail.next('founder@example.com');
  await press(founder, 'Send a new link');
  await mail.next('founder@example.com');

  await follow(founder, 'Organizations');
  await press(founder, 'New organization');
  await submit(founder, 'Create organization', { Name: 'Acme' });
  await follow(founder, 'Invitations');
  await see(founder, 'There are no pending invitations');
  await press(founder, 'Invite people');
  const user = { email: 'colleague@example.com', password: 'the password of a colleague' };
  await submit(founder, 'Send invitations', { 'Email addresses': user.email });
  await seeHeading(founder, '1 of 1 invited');
  await press(founder, 'Done');
  await follow(founder, 'Members');

  const colleague = await open((await mail.next(user.email)).link);
  await submit(colleague, 'Create account and accept', {
    'Your name': 'Demo Colleague',
    Password: user.password,
  });
  await follow(colleague, 'Continue');
  await seeTexts(names(colleague), ['Demo Colleague (you)', 'Demo Founder']);
  await press(colleague, 'Switch organization: Acme');
  await seeTexts(colleague.getByRole('listbox').getByRole('option'), [
    expect.stringContaining('Acme'),
    'All organizations',
  ]);
  await colleague.keyboard.press('Escape');

  await act(founder, user.email, 'Remove');
  await confirm(founder, 'Remove member');
  await colleague.getByText('You no longer have access to Acme.').waitFor({ timeout: 3000 });
  expect(await colleague.content()).not.toContain('founder@example.com');
  await see(colleague, 'You are not in an organization yet');
  await press(colleague, 'Switch organization');
  await seeTexts(colleague.getByRole('listbox').getByRole('option'), ['All organizations']);
  await seeTexts(names(founder), ['Demo Founder (you)']);
});

test('members: search, order, filter, pages, and a warning before invitations are revoked', async () => {
  const acme = await createOrganization(app, { admin: ['admin'] });
  const { owner, admin, roleIds } = acme;
  const crowd = Array.from({ length: 20 }, (_, index) => `Demo ${index + 10}`);
  const users = [...crowd, 'Émile', `A${LONG.slice(0, -1)}`].map((name, index) => ({
    name,
    email: `m${index}@example.com`,
  }));
  await addMembers(app, acme, users);
  await inviteAs(admin, 'by-admin@example.com', [roleIds.member]);
  await inviteAs(owner, 'payer@example.com', [roleIds.billing]);
  await inviteAs(owner, 'harmless@example.com', [roleIds.member]);

  const page = await openAs(owner, `/o/${acme.slug}/members`);
  const firstPage = [users.at(-1).name, ...crowd.slice(0, 19)];
  await seeTexts(names(page), firstPage);
  await press(page, 'Next');
  await see(page, '4 of 24');
  await press(page, 'Previous');
  await seeTexts(names(page), firstPage);
  await page.getByLabel('Search').fill('emile');
  await seeTexts(names(page), ['Émile']);
  await page.getByLabel('Search').fill('nobody');
  await see(page, 'No member matches');
  await page.getByLabel('Search').fill('ggg');
  await see(page, '1 of 1');
  await inspect(page, 'Members');
  await page.getByLabel('Search').fill('demo');
  await page.getByLabel('Order').selectOption('Name, Z to A');
  await seeTexts(names(page), crowd.toReversed());
  await page.getByLabel('Search').fill('');
  await page.getByLabel('Role', { exact: true }).selectOption('admin');
  await seeTexts(names(page), [admin.name]);

  const warning = dialog(page).getByRole('alert');
  await act(page, admin.email, 'Remove');
  await seeTexts(warning, [
    expect.stringMatching(/revokes 1 invitation that they sent\s+by-admin@/),
  ]);
  await press(page, 'Cancel');

  await act(page, admin.email, 'Change roles');
  await tick(page, 'admin');
  await see(warning, 'by-admin@example.com');
  await tick(page, 'admin');
  await tick(page, 'member');
  await dialog(page).locator('[type=submit][aria-disabled=false]').waitFor();
  expect(await warning.count()).toBe(0);
  await confirm(page, 'Save roles');
  await see(row(page, admin.email), /^member$/);

  await act(page, admin.email, 'Transfer ownership');
  await seeTexts(warning, [expect.stringMatching(/that you sent\s+payer@example.com$/)]);
  await confirm(page, 'Transfer ownership');
  await see(row(page, owner.email), /^admin$/);
  await page.getByLabel('Role', { exact: true }).selectOption('owner');
  await seeTexts(names(page), [admin.name]);
  // An admin can neither touch an owner nor give more than they hold.
  expect(await row(page, admin.email).getByRole('button').count()).toBe(0);
  await page.getByLabel('Role', { exact: true }).selectOption('admin');
  await act(page, owner.email, 'Change roles');
  await seeTexts(dialog(page).locator('label[for]'), ['admin', 'member']);
});

test('invitations: many at once, sent again, revoked, accepted and declined', async () => {
  const [acme, other, guest] = await Promise.all([
    createOrganization(app),
    createOrganization(app),
    createUser(app),
  ]);
  const page = await openAs(acme.owner, `/o/${acme.slug}/invitations`);
  await press(page, 'Invite people');
  const long = `${'l'.repeat(60)}@example.com`;
  await submit(page, 'Send invitations', {
    'Email addresses': ` ${guest.email.toUpperCase()}, nonsense;"Long, Demo" <${long}> ${guest.email}\n`,
  });
  await seeHeading(page, '2 of 3 invited');
  await seeTexts(dialog(page).locator('td:last-child'), ['Sent', 'Sent', 'Not sent']);
  await press(page, 'Cancel');
  await inspect(page, 'Invitations');

  await mail.next(long);
  await act(page, long, 'Resend');
  await mail.next(long);
  await act(page, long, 'Revoke');
  await confirm(page, 'Revoke invitation');
  await seeTexts(names(page), [guest.email]);
  await page.getByLabel('Status').selectOption('Revoked');
  await seeTexts(names(page), [long]);

  await inviteAs(other.owner, guest.email, []);
  const invited = await openAs(guest, '/');
  const offer = ({ name }) => invited.getByRole('region', { name: `Join ${name}` });
  await offer(acme).getByRole('button', { name: 'Accept' }).dblclick();
  await seeTexts(names(invited), [acme.name]);
  await see(invited.getByRole('status'), `You have joined ${acme.name}`);
  await inspect(invited, 'Organizations');
  await press(offer(other), 'Decline');
  await offer(other).waitFor({ state: 'detached' });
  await seeTexts(names(invited), [acme.name]);

  await inviteAs(other.owner, guest.email, []);
  await invited.evaluate(() => globalThis.dispatchEvent(new Event('focus')));
  await offer(other).waitFor();
});

test('roles, machine clients, and an audit log that says who did what', async () => {
  const acme = await createOrganization(app, { ian: ['member'], joy: ['member'] });
  const { owner, ian, joy } = acme;
  const page = await openAs(owner, `/o/${acme.slug}/roles`);
  await press(page, 'New role');
  await tick(page, 'read:audit');
  await submit(page, 'Save role', { Name: 'admin' });
  expect(await wrongInput(page, 'Name')).toEqual({
    value: 'admin',
    error: expect.stringMatching(/role/),
  });
  await confirm(page, 'Save role', { Name: 'auditor' });
  await act(page, 'auditor', 'Edit');
  await confirm(page, 'Save role', { Name: LONG });
  await see(row(page, LONG), 'read:audit');
  await inspect(page, 'Roles');

  await follow(page, 'Machine clients');
  await see(page, 'There are no machine clients yet');
  await press(page, 'New client');
  await tick(page, LONG);
  await submit(page, 'Save client', { Name: 'Nightly job' });
  async function shownCredentials() {
    await seeHeading(page, 'Save the secret');
    const [client_id, client_secret] = await dialog(page).locator('code').allInnerTexts();
    await press(page, 'Done');
    await closed(page);
    expect(await page.content()).not.toContain(client_secret);
    return new URLSearchParams({ grant_type: 'client_credentials', client_id, client_secret });
  }
  const statusFor = async (body) =>
    (await fetch(`${app.url}/oidc/token`, { method: 'POST', body })).status;
  const first = await shownCredentials();
  expect(await statusFor(first)).toBe(200);
  await act(page, 'Nightly job', 'Replace secret');
  await press(dialog(page), 'Replace secret');
  const second = await shownCredentials();
  expect([await statusFor(first), await statusFor(second)]).toEqual([401, 200]);
  await act(page, 'Nightly job', 'Replace secret');
  await dialog(page).getByLabel('The old secret stops working').selectOption('In a day');
  await press(dialog(page), 'Replace secret');
  await shownCredentials();
  await see(row(page, 'Nightly job'), 'An old secret works until');
  await act(page, 'Nightly job', 'Edit');
  await confirm(page, 'Save client', { Name: LONG });
  await seeTexts(names(page), [LONG]);
  await inspect(page, 'Machine clients');
  await act(page, LONG, 'Delete');
  await confirm(page, 'Delete client');
  await see(page, 'There are no machine clients yet');

  await follow(page, 'Roles');
  await act(page, LONG, 'Delete');
  await confirm(page, 'Delete role');
  expect(await row(page, LONG).count()).toBe(0);

  for (const { memberId } of [ian, joy]) await owner.api.request(REMOVE_MEMBER, { memberId });
  await follow(page, 'Audit log');
  const removal = `${owner.name} removed ${ian.name} (${ian.email})`;
  await see(row(page, removal), '127.0.0.1');
  await inspect(page, 'Audit log');
  await act(page, 'role.deleted', 'Only this target');
  await seeTexts(details(page), ['role.deleted', 'role.updated', 'role.created']);
  await see(row(page, 'role.deleted'), owner.name);
  await press(page, 'Show all targets');

  await page.getByLabel('Search').fill(ian.email);
  await page.getByLabel('Event').selectOption('member.removed');
  await seeTexts(names(page), [removal]);
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Download CSV')]);
  expect(file.suggestedFilename()).toBe(`${acme.slug}-audit-log.csv`);
  const [, ...lines] = (await readFile(await file.path(), 'utf8')).trimEnd().split('\n');
  expect(lines).toEqual([expect.stringContaining(removal)]);

  await page.getByLabel('Search').fill('');
  await page.getByLabel('Event').selectOption('invitation.created');
  await see(page, 'No event matches');
  await inviteAs(owner, 'live@example.com', []);
  await see(row(page, 'invitation.created'), 'live@example.com');
  await page.getByLabel('To', { exact: true }).fill('2020-01-01');
  await see(page, 'No event matches');
});

test('settings: field errors, a new slug, leaving, deleting and restoring', async () => {
  const acme = await createOrganization(app, { admin: ['admin'] });
  const page = await openAs(acme.owner, `/o/${acme.slug}/settings`);
  await submit(page, 'Save changes', {
    Name: ' ',
    Description: 'Kept',
    'Logo URL': 'javascript:1',
  });
  expect(await wrongInput(page, 'Name')).toEqual({ value: ' ', error: 'Name must not be blank.' });
  expect(await wrongInput(page, 'Logo URL')).toEqual({
    value: 'javascript:1',
    error: expect.stringMatching(/^Logo URL must/),
  });
  await submit(page, 'Save changes', { Name: LONG, Slug: 'renamed', 'Logo URL': '' });
  await page.waitForURL('**/o/renamed/settings');
  expect(await page.getByLabel('Description').inputValue()).toBe('Kept');
  await inspect(page, 'Settings');
  await see(page, 'You are its only owner');
  expect(await page.getByRole('button', { name: 'Leave' }).isDisabled()).toBe(true);

  await inviteAs(acme.admin, 'left-behind@example.com', []);
  const leaver = await openAs(acme.admin, '/o/renamed/settings');
  await press(leaver, 'Leave');
  await see(dialog(leaver).getByRole('alert'), 'left-behind@example.com');
  await press(leaver, 'Leave organization');
  await see(leaver, `You left ${LONG}.`);
  await see(leaver, 'You are not in an organization yet');

  await press(page, 'Delete');
  await submit(page, 'Delete organization', { 'Its slug': 'other' });
  await see(page, 'Type renamed to confirm');
  await submit(page, 'Delete organization', { 'Its slug': 'renamed' });
  await see(page, `You deleted ${LONG}.`);
  await see(page, 'You are not in an organization yet');

  await see(page, 'You can restore it until');
  await inspect(page, 'Organizations');
  await press(page, 'Restore');
  await confirm(page, 'Restore organization');
  await page.getByRole('link', { name: LONG }).click();
  await page.getByRole('link', { name: 'Settings' }).click();
  await press(page, 'Delete');
  await submit(page, 'Delete organization', { 'Its slug': 'renamed' });
  await press(page, 'Erase');
  await submit(dialog(page), 'Erase organization', { Password: acme.owner.password });
  await page.getByText('You can restore it until').waitFor({ state: 'detached' });
});

test('by keyboard alone: skip to the content, open a dialog from a menu, and come back', async () => {
  const acme = await createOrganization(app, { other: ['member'] });
  const page = await openAs(acme.owner, `/o/${acme.slug}/members`);
  const menu = page.getByRole('button', { name: `Actions for ${acme.other.name}` });
  const hasFocus = (target) => target.and(page.locator(':focus')).waitFor();
  async function reach(target, key = 'Tab') {
    await target.waitFor();
    for (let left = 30; !(await target.evaluate((it) => it.matches(':focus'))); left--) {
      expect(left).toBeGreaterThan(0);
      await page.keyboard.press(key);
    }
  }
  async function choose(name) {
    await page.keyboard.press('Enter');
    await page.locator('[role=menu]:focus-within').waitFor();
    await reach(page.getByRole('menuitem', { name }), 'ArrowDown');
    await page.keyboard.press('Enter');
    await page.locator('[role=dialog]:focus-within').waitFor();
  }

  await menu.waitFor();
  expect(await page.title()).toBe('Members · Tenantry');
  await reach(page.getByRole('link', { name: 'Skip to content' }), 'Shift+Tab');
  await page.keyboard.press('Enter');
  await hasFocus(page.getByRole('heading', { name: 'Members' }));

  await reach(menu);
  await choose('Remove');
  await page.keyboard.press('Escape');
  await hasFocus(menu);

  await choose('Change roles');
  await reach(page.getByRole('checkbox', { name: 'billing' }));
  await page.keyboard.press('Space');
  await reach(page.getByRole('button', { name: 'Save roles', disabled: false }));
  await page.keyboard.press('Enter');
  await see(row(page, acme.other.email), 'billing');
  await hasFocus(menu);

  await choose('Remove');
  await reach(page.getByRole('button', { name: 'Remove member', disabled: false }));
  await page.keyboard.press('Enter');
  await hasFocus(page.getByRole('heading', { name: 'Members' }));
});
