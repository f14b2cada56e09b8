import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import { rolesWith } from '../support/template.ts';

const app = useApp();

const CREATE = `mutation ($input: CreateProjectInput!) { createProject(input: $input) { id name } }`;
const UPDATE = `mutation ($id: ID!, $input: UpdateProjectInput!) {
  updateProject(id: $id, input: $input) { name description }
}`;
const DELETE = `mutation ($id: ID!) { deleteProject(id: $id) }`;
const FIND = `query ($id: ID!) { project(id: $id) { name } }`;
const LIST = `query ($after: String) {
  organization { projects(first: 2, after: $after) { nodes { name } pageInfo { endCursor } totalCount } }
}`;

const create = async (api, input) => (await api.request(CREATE, { input })).createProject;

test('projects are created, changed and deleted, each with its event', async () => {
  const { owner } = await createOrganization(app);
  const { id } = await create(owner.api, { name: ' First ', description: 'Draft' });
  expect(await owner.api.request(FIND, { id })).toEqual({ project: { name: 'First' } });

  const updated = await owner.api.request(UPDATE, { id, input: { description: null } });
  expect(updated.updateProject).toEqual({ name: 'First', description: null });

  expect(await owner.api.request(DELETE, { id })).toEqual({ deleteProject: id });
  expect(await owner.api.request(FIND, { id })).toEqual({ project: null });

  const events = await app.sql(
    'SELECT action, actor_id FROM audit_events WHERE target_id = $1 ORDER BY sequence',
    [id],
  );
  expect(events).toEqual([
    { action: 'project.created', actor_id: owner.id },
    { action: 'project.updated', actor_id: owner.id },
    { action: 'project.deleted', actor_id: owner.id },
  ]);
});

test('projects are listed in pages, oldest first', async () => {
  const { owner } = await createOrganization(app);
  for (const name of ['c', 'a', 'b']) await create(owner.api, { name });

  const first = (await owner.api.request(LIST)).organization.projects;
  expect(first).toMatchObject({ nodes: [{ name: 'c' }, { name: 'a' }], totalCount: 3 });
  const second = await owner.api.request(LIST, { after: first.pageInfo.endCursor });
  expect(second.organization.projects.nodes).toEqual([{ name: 'b' }]);
});

test("another organization's projects cannot be read, changed or deleted", async () => {
  const [ours, theirs] = [await createOrganization(app), await createOrganization(app)];
  const { id } = await create(theirs.owner.api, { name: 'Theirs' });

  expect(await ours.owner.api.request(FIND, { id })).toEqual({ project: null });
  const change = { id, input: { name: 'Ours' } };
  expect(await ours.owner.api.refusal(UPDATE, change)).toMatchObject({ code: 'NOT_FOUND' });
  expect(await ours.owner.api.refusal(DELETE, { id })).toMatchObject({ code: 'NOT_FOUND' });
  expect(await theirs.owner.api.request(FIND, { id })).toEqual({ project: { name: 'Theirs' } });
});

test('writing needs write:projects', async () => {
  const { accountant } = await createOrganization(app, { accountant: ['billing'] });
  expect(await accountant.api.refusal(CREATE, { input: { name: 'No' } })).toMatchObject({
    code: 'FORBIDDEN',
    requiredScopes: ['write:projects'],
  });
});

test.each(['read:projects', 'write:projects'])('every role but billing starts with %s', (name) => {
  expect(rolesWith(name)).toEqual(['owner', 'admin', 'member']);
});

test('a blank name is refused', async () => {
  const { owner } = await createOrganization(app);
  expect(await owner.api.refusal(CREATE, { input: { name: ' ' } })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field: 'name',
  });
});
