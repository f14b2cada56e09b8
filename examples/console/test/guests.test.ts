import {
  act,
  confirm,
  createOrganization,
  createUser,
  dialog,
  follow,
  inspect,
  press,
  row,
  see,
  seeActions,
  seeHeading,
  seeTexts,
  submit,
  tick,
  useConsole,
} from './support.ts';

const { app, openAs } = useConsole();

test("a guest is invited, finds only screens that work, and follows the owner's changes", async () => {
  const [acme, user] = await Promise.all([createOrganization(app), createUser(app)]);
  const owner = await openAs(acme.owner, `/o/${acme.slug}/invitations`);
  await press(owner, 'Invite people');
  await tick(owner, 'owner');
  await tick(owner, 'admin');
  await tick(owner, 'Invite as guests');
  await inspect(owner, 'Invite people', 'invite guests');
  await submit(owner, 'Send invitations', { 'Email addresses': user.email });
  await seeHeading(owner, '1 of 1 invited');
  await press(owner, 'Done');
  await see(row(owner, user.email), /^Guest$/);

  const guest = await openAs(user, '/');
  await seeHeading(guest, `Join ${acme.name} as a guest`);
  await press(guest, 'Accept');
  await follow(guest, acme.name);
  await see(row(guest, user.email), /^Guest$/);
  const links = guest.locator('nav a[href^="/o/"]');
  const screens = await links.allInnerTexts();
  expect(screens).toContain('Settings');
  for (const hidden of ['Invitations', 'Roles', 'Plan']) expect(screens).not.toContain(hidden);
  for (const screen of screens) {
    await follow(guest, screen);
    await seeHeading(guest, new RegExp(`^${screen}$`));
    await guest.getByRole('status', { name: 'Loading' }).waitFor({ state: 'detached' });
    expect(await guest.getByRole('alert').allInnerTexts()).toEqual([]);
  }

  await follow(owner, 'Members');
  await seeActions(owner, user.email, ['Change roles', 'Make a full member', 'Remove']);
  await inspect(owner, 'Members', 'guest');
  await act(owner, user.email, 'Make a full member');
  await confirm(owner, 'Make a full member');
  await follow(guest, 'Roles');
  await see(guest, 'Built in');

  await act(owner, user.email, 'Make a guest');
  await dialog(owner).locator('[type=submit][aria-disabled=false]').waitFor();
  await confirm(owner, 'Make a guest');
  await see(guest, 'This page is not open to you as a guest');
  await seeTexts(links, screens);
});
