import {
  act,
  addCrowd,
  choose,
  confirm,
  createOrganization,
  createTeam,
  dialog,
  follow,
  inspect,
  LONG,
  names,
  press,
  row,
  see,
  seeActions,
  seeTexts,
  submit,
  tick,
  useConsole,
  wrongInput,
} from './support.ts';

const { app, openAs } = useConsole({ CUSTOM_ROLES: 'off' });

test('an admin creates, joins, fills, edits, leaves and deletes a team', async () => {
  const acme = await createOrganization(app, { admin: ['admin'], payer: ['member'] });
  const { owner, admin, payer, roleIds } = acme;
  await addCrowd(app, acme);
  await createTeam(owner, { name: LONG, roleIds: [roleIds.billing], memberIds: [payer.memberId] });
  const page = await openAs(admin, `/o/${acme.slug}/teams`);
  // It has a role that an admin cannot give.
  await seeActions(page, LONG, ['Members']);

  await press(page, 'New team');
  await tick(page, 'member');
  await dialog(page).getByLabel('First members').click();
  await see(page, 'Type to find others.');
  await choose(page, 'First members', owner.name);
  await submit(page, 'Create team', { Name: LONG });
  expect((await wrongInput(page, 'Name')).error).toBe('A team of that name exists.');
  await inspect(page, 'New team');
  await confirm(page, 'Create team', { Name: 'Legal' });
  await seeTexts(names(page), [LONG, 'Legal (your team)']);
  await inspect(page, 'Teams');
  await page.getByLabel('Search').fill('leg');
  await seeTexts(names(page), ['Legal (your team)']);

  await act(page, 'Legal', 'Edit');
  const { teams } = (await owner.api.request('{ organization { teams { nodes { id } } } }'))
    .organization;
  await owner.api.request(
    'mutation ($id: ID!, $input: UpdateTeamInput!) { updateTeam(id: $id, input: $input) { id } }',
    {
      id: teams.nodes[1].id,
      input: { description: 'Meanwhile', roleIds: [roleIds.member, roleIds.admin] },
    },
  );
  await tick(page, 'member');
  await see(dialog(page).getByRole('alert'), 'You are in this team');
  await confirm(page, 'Save team', { Name: 'Legal aid' });
  await seeTexts(row(page, 'Legal aid').locator('td'), [
    expect.stringContaining('Meanwhile'),
    'admin',
    '2',
    '',
  ]);

  await act(page, 'Legal', 'Members');
  await choose(page, 'Add members', 'A30');
  await choose(page, 'Add members', 'A11');
  await press(page, 'Add to team');
  await see(dialog(page), '4 of 4');
  await inspect(page, 'Members of Legal aid', 'team members');
  await act(page, admin.email, 'Remove');
  await see(dialog(page).getByRole('alert'), 'You cannot add yourself again');
  await press(page, 'Remove from team');
  await see(dialog(page), '3 of 3');
  await see(dialog(page), 'To add anyone, you must be in this team');
  await press(page, 'Close');

  await act(page, 'Legal', 'Delete');
  await confirm(page, 'Delete team');
  await see(page, 'No team matches');

  await follow(page, 'Members');
  await page.getByLabel('Search').fill(payer.email);
  await see(row(page, payer.email), LONG);
  // Their team holds more than an admin does.
  expect(await row(page, payer.email).getByRole('button').count()).toBe(0);
});

test('not even an owner is offered the owner role for a team, or a custom role where those are off', async () => {
  const { owner, slug } = await createOrganization(app);
  const page = await openAs(owner, `/o/${slug}/teams`);
  await press(page, 'New team');
  await seeTexts(dialog(page).locator('.mantine-Checkbox-label'), ['admin', 'member', 'billing']);
  await press(page, 'Cancel');
  const answered = page.waitForResponse((it) => it.request().postData()?.includes('CustomRoles'));
  await follow(page, 'Roles');
  expect(await (await answered).text()).toContain('"allowsCustomRoles":false');
  await see(page, 'Built in');
  expect(await page.getByRole('button', { name: 'New role' }).count()).toBe(0);
});
