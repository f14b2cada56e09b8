import * as team from '../../../test/support/team-operations.ts';
import {
  act,
  closed,
  confirm,
  createOrganization,
  dialog,
  follow,
  inspect,
  inviteAs,
  press,
  row,
  see,
  seeHeading,
  seeTexts,
  setRoles,
  submit,
  tick,
  useConsole,
} from './support.ts';

const { app, openAs } = useConsole();

const roleNames = (page, text) => row(page, text).locator('td').nth(1);
const warning = (page) => dialog(page).getByRole('alert');
const isReady = (page) => dialog(page).locator('[type=submit][aria-disabled=false]').waitFor();

test('forms leave what was changed meanwhile, outlive a deleted role, and warn of what they revoke', async () => {
  const acme = await createOrganization(app, { ian: ['admin', 'billing'] });
  const { owner, ian, roleIds } = acme;
  const { api } = owner;
  const recruiter = await team.createRole(
    api,
    ['invite:member', 'read:audit', 'read:members'],
    'recruiter',
  );
  const doomed = await team.createRole(api, [], 'doomed');
  const page = await openAs(owner, `/o/${acme.slug}/members`);

  await act(page, owner.email, 'Change roles');
  await see(dialog(page), 'First make someone else an owner.');
  expect(await page.getByRole('checkbox', { name: 'owner', exact: true }).isDisabled()).toBe(true);
  await press(page, 'Cancel');

  await act(page, ian.email, 'Change roles');
  await tick(page, 'recruiter');
  await tick(page, 'doomed');
  await setRoles(acme, ian, []);
  await api.request(team.DELETE_ROLE, { id: doomed });
  await see(warning(page), 'The role doomed has been deleted.');
  await inspect(page, `Change the roles of ${ian.name} (${ian.email})`, 'deleted role');
  await confirm(page, 'Save roles');
  await seeTexts(roleNames(page, ian.email), ['recruiter']);

  await inviteAs(ian, 'by-ian@example.com', []);
  await follow(page, 'Roles');
  await act(page, 'recruiter', 'Edit');
  await api.request(team.UPDATE_ROLE, {
    id: recruiter,
    input: { removePermissions: ['read:audit'] },
  });
  await tick(page, 'invite:member');
  await seeTexts(warning(page), [expect.stringMatching(/revokes 1 invitation.*\s+by-ian@/)]);
  await inspect(page, 'Edit recruiter');
  await tick(page, 'invite:member');
  await tick(page, 'read:members');
  await isReady(page);
  expect(await warning(page).count()).toBe(0);
  await confirm(page, 'Save role', { Description: 'Hires' });
  await seeTexts(roleNames(page, 'Hires'), ['invite:member']);
  await act(page, 'recruiter', 'Delete');
  await see(warning(page), 'by-ian@example.com');
  await press(page, 'Cancel');
  await act(page, 'recruiter', 'Edit');
  await api.request(team.DELETE_ROLE, { id: recruiter });
  await see(dialog(page), 'This role has been deleted.');
  await press(page, 'Close');

  const client = await team.createClient(api, [roleIds.admin, roleIds.billing]);
  await team.invite(await team.asClient(app, client, acme), [], 'by-job@example.com');
  await follow(page, 'Machine clients');
  await act(page, client.id, 'Edit');
  await api.request(team.UPDATE_CLIENT, { id: client.id, input: { roleIds: [roleIds.admin] } });
  await confirm(page, 'Save client', { Name: 'Nightly' });
  await seeTexts(roleNames(page, 'Nightly'), ['admin']);
  await act(page, client.id, 'Delete');
  await see(dialog(page), client.id);
  await see(warning(page), 'by-job@example.com');
  await press(page, 'Cancel');

  const temporary = await team.createRole(api, [], 'temporary');
  await follow(page, 'Invitations');
  await press(page, 'Invite people');
  await tick(page, 'temporary');
  await api.request(team.DELETE_ROLE, { id: temporary });
  await see(warning(page), 'The role temporary has been deleted.');
  await submit(page, 'Send invitations', {
    'Email addresses': 'john smith@x.test; Doe, Jane <jane@x.test>',
  });
  await inspect(page, '1 of 2 invited');
  expect(await page.getByLabel('Email addresses').inputValue()).toBe('john smith@x.test');
  await submit(page, 'Send invitations', { 'Email addresses': 'john.smith@x.test' });
  await seeHeading(page, '1 of 1 invited');
  await press(page, 'Done');
  await closed(page);
  const invited = await app.sql(
    `SELECT email FROM invitations WHERE email LIKE '%@x.test' ORDER BY id`,
  );
  expect(invited).toEqual([{ email: 'jane@x.test' }, { email: 'john.smith@x.test' }]);
});
