import {
  act,
  addCrowd,
  choose,
  confirm,
  createOrganization,
  createTeam,
  dialog,
  inspect,
  LONG,
  names,
  press,
  row,
  see,
  seeActions,
  seeTexts,
  setRoles,
  tick,
  useConsole,
} from './support.ts';

const { app, openAs } = useConsole();

const createProject = async ({ api }, input) =>
  (
    await api.request(
      'mutation ($input: CreateProjectInput!) { createProject(input: $input) { id } }',
      { input },
    )
  ).createProject.id;

const share = ({ api }, id, { memberId }, level) =>
  api.request(
    'mutation ($id: ID!, $input: ShareInput!) { shareProject(id: $id, input: $input) { id } }',
    { id, input: { memberId, level } },
  );

test('a member shares a restricted project, and is warned before giving up their own access', async () => {
  const acme = await createOrganization(app, { ada: ['member'], bob: ['member'] });
  const { owner, ada, bob } = acme;
  await addCrowd(app, acme);
  for (let n = 0; n < 20; n++) await createTeam(owner, { name: `Other ${n}` });
  await createTeam(owner, { name: 'Legal', memberIds: [ada.memberId] });
  const seenByBob = async () =>
    (
      await bob.api.request('{ organization { projects { nodes { viewerLevel } } } }')
    ).organization.projects.nodes.map((it) => it.viewerLevel);

  const page = await openAs(ada, `/o/${acme.slug}/projects`);
  await press(page, 'New project');
  await tick(page, 'Restricted');
  await confirm(page, 'Save project', { Name: 'Merger' });
  expect(await seenByBob()).toEqual([]);

  await act(page, 'Merger', 'Share');
  await choose(page, 'Add members', bob.name);
  await choose(page, 'Add teams', 'Legal');
  await dialog(page).getByLabel('Level').selectOption('Edit');
  await press(page, 'Share');
  await seeTexts(names(dialog(page)), [`${ada.name} (you)`, bob.name, 'Legal']);
  expect(await seenByBob()).toEqual(['EDIT']);
  await inspect(page, 'Share Merger', 'share');
  await act(page, bob.email, 'Change to View');
  await see(row(page, bob.email), /^View$/);
  expect(await seenByBob()).toEqual(['VIEW']);
  await act(page, bob.email, 'Remove');
  await row(page, bob.email).waitFor({ state: 'detached' });
  expect(await seenByBob()).toEqual([]);

  await press(page, 'Open to all');
  await press(page, 'Open project');
  await press(page, 'Restrict');
  expect(await seenByBob()).toEqual(['MANAGE']);
  await press(page, 'Restrict project');

  await act(page, ada.email, 'Remove');
  await see(dialog(page).getByRole('alert'), 'You will only be able to edit Merger');
  await press(page, 'Cancel');
  // With this, her own share is not the one that she depends on.
  await act(page, 'Legal', 'Change to Manage');
  await see(row(page, 'Legal'), /^Manage$/);
  await act(page, ada.email, 'Remove');
  await seeTexts(names(dialog(page)), ['Legal']);
  await act(page, 'Legal', 'Remove');
  await see(dialog(page).getByRole('alert'), 'You will no longer see Merger');
  await press(page, 'Give up access');
  await see(dialog(page), 'You can no longer manage this project');
  await see(page, 'There are no projects that you can see');
});

test('each level has its own actions, and a rename keeps what someone else has changed', async () => {
  const { slug, owner, bob } = await createOrganization(app, { bob: ['member'] });
  const id = await createProject(owner, { name: 'Roadmap', description: 'Before' });
  for (const [name, level] of [
    [LONG, 'VIEW'],
    ['Draft', 'EDIT'],
  ]) {
    await share(owner, await createProject(owner, { name, isRestricted: true }), bob, level);
  }
  const page = await openAs(bob, `/o/${slug}/projects`);
  await seeTexts(names(page), ['Roadmap', LONG, 'Draft']);
  await inspect(page, 'Projects');
  expect(await row(page, LONG).getByRole('button').count()).toBe(0);
  await seeActions(page, 'Draft', ['Edit']);

  await act(page, 'Roadmap', 'Edit');
  await owner.api.request(
    'mutation ($id: ID!) { updateProject(id: $id, input: { description: "Meanwhile" }) { id } }',
    { id },
  );
  await confirm(page, 'Save project', { Name: 'Plans' });
  await see(row(page, 'Plans'), 'Meanwhile');

  await act(page, 'Plans', 'Share');
  await see(dialog(page), 'Roles alone decide');
  expect(await dialog(page).getByRole('button', { name: 'Restrict' }).count()).toBe(0);
  await press(page, 'Close');
  await act(page, 'Plans', 'Delete');
  await confirm(page, 'Delete project');
  await seeTexts(names(page), [LONG, 'Draft']);
});

test("without read:members, someone else's share has no name and can only be removed", async () => {
  const acme = await createOrganization(app, { bob: [] });
  const { owner, bob } = acme;
  const { createRole } = await owner.api.request(
    'mutation { createRole(input: { name: "Outsider", permissions: ["read:projects", "write:projects"] }) { id } }',
  );
  await setRoles(acme, bob, [createRole.id]);
  await share(owner, await createProject(owner, { name: 'Open' }), owner, 'VIEW');
  const page = await openAs(bob, `/o/${acme.slug}/projects`);
  await act(page, 'Open', 'Share');
  await see(dialog(page), 'you need the permission read:members');
  await seeActions(page, 'Someone else', ['Remove']);
});
