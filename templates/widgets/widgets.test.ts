import { createOrganization, useApp } from '../../testing/index.ts';
import { withWidgets } from '../../test/support/widgets.ts';

const app = useApp(withWidgets());

const CREATE = `mutation ($input: CreateWidgetInput!) { createWidget(input: $input) { id name } }`;
const UPDATE = `mutation ($id: ID!, $input: UpdateWidgetInput!) {
  updateWidget(id: $id, input: $input) { name description }
}`;
const DELETE = `mutation ($id: ID!) { deleteWidget(id: $id) }`;
const FIND = `query ($id: ID!) { widget(id: $id) { name } }`;
const LIST = `query ($after: String) {
  organization { widgets(first: 2, after: $after) { nodes { name } pageInfo { endCursor } totalCount } }
}`;

const create = async (api, input) => (await api.request(CREATE, { input })).createWidget;

test('widgets are created, changed and deleted, each with its event', async () => {
  const { owner } = await createOrganization(app);
  const { id } = await create(owner.api, { name: ' First ', description: 'Draft' });
  expect(await owner.api.request(FIND, { id })).toEqual({ widget: { name: 'First' } });

  const updated = await owner.api.request(UPDATE, { id, input: { description: null } });
  expect(updated.updateWidget).toEqual({ name: 'First', description: null });

  expect(await owner.api.request(DELETE, { id })).toEqual({ deleteWidget: id });
  expect(await owner.api.request(FIND, { id })).toEqual({ widget: null });

  const events = await app.sql(
    'SELECT action, actor_id FROM audit_events WHERE target_id = $1 ORDER BY sequence',
    [id],
  );
  expect(events).toEqual([
    { action: 'widget.created', actor_id: owner.id },
    { action: 'widget.updated', actor_id: owner.id },
    { action: 'widget.deleted', actor_id: owner.id },
  ]);
});

test('widgets are listed in pages, oldest first', async () => {
  const { owner } = await createOrganization(app);
  for (const name of ['c', 'a', 'b']) await create(owner.api, { name });

  const first = (await owner.api.request(LIST)).organization.widgets;
  expect(first).toMatchObject({ nodes: [{ name: 'c' }, { name: 'a' }], totalCount: 3 });
  const second = await owner.api.request(LIST, { after: first.pageInfo.endCursor });
  expect(second.organization.widgets.nodes).toEqual([{ name: 'b' }]);
});

test("another organization's widgets cannot be read, changed or deleted", async () => {
  const [ours, theirs] = [await createOrganization(app), await createOrganization(app)];
  const { id } = await create(theirs.owner.api, { name: 'Theirs' });

  expect(await ours.owner.api.request(FIND, { id })).toEqual({ widget: null });
  const change = { id, input: { name: 'Ours' } };
  expect(await ours.owner.api.refusal(UPDATE, change)).toMatchObject({ code: 'NOT_FOUND' });
  expect(await ours.owner.api.refusal(DELETE, { id })).toMatchObject({ code: 'NOT_FOUND' });
  expect(await theirs.owner.api.request(FIND, { id })).toEqual({ widget: { name: 'Theirs' } });
});

test('writing needs write:widgets', async () => {
  const { accountant } = await createOrganization(app, { accountant: ['billing'] });
  expect(await accountant.api.refusal(CREATE, { input: { name: 'No' } })).toMatchObject({
    code: 'FORBIDDEN',
    requiredScopes: ['write:widgets'],
  });
});

test('a blank name is refused', async () => {
  const { owner } = await createOrganization(app);
  expect(await owner.api.refusal(CREATE, { input: { name: ' ' } })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field: 'name',
  });
});
