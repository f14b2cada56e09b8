import { createOrganization, useApp } from '../../testing/index.ts';
import { withWidgets } from '../../test/support/widgets.ts';

const app = useApp(withWidgets());

const SAMPLE = { name: 'First', description: 'Draft' };
const CHANGED = { name: 'Second', description: null };
const INVALID = { name: ' ' };

const FIELDS = Object.keys(SAMPLE).join(' ');
const CREATE = `mutation ($input: CreateWidgetInput!) { createWidget(input: $input) { id } }`;
const UPDATE = `mutation ($id: ID!, $input: UpdateWidgetInput!) {
  updateWidget(id: $id, input: $input) { ${FIELDS} }
}`;
const DELETE = `mutation ($id: ID!) { deleteWidget(id: $id) }`;
const FIND = `query ($id: ID!) { widget(id: $id) { ${FIELDS} } }`;
const LIST = `query ($after: String) {
  organization { widgets(first: 2, after: $after) { nodes { id } pageInfo { endCursor } totalCount } }
}`;

async function create(api, input) {
  return (await api.request(CREATE, { input })).createWidget;
}

test('widgets are created, changed and deleted, each with its event', async () => {
  const { owner } = await createOrganization(app);
  const { id } = await create(owner.api, SAMPLE);
  expect(await owner.api.request(FIND, { id })).toEqual({ widget: SAMPLE });

  const updated = await owner.api.request(UPDATE, { id, input: CHANGED });
  expect(updated.updateWidget).toEqual(CHANGED);
  expect(await owner.api.request(FIND, { id })).toEqual({ widget: CHANGED });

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
  const made = [];
  for (const input of [CHANGED, SAMPLE, CHANGED]) made.push(await create(owner.api, input));

  const first = (await owner.api.request(LIST)).organization.widgets;
  expect(first).toMatchObject({ nodes: made.slice(0, 2), totalCount: 3 });
  const second = await owner.api.request(LIST, { after: first.pageInfo.endCursor });
  expect(second.organization.widgets.nodes).toEqual(made.slice(2));
});

test("another organization's widgets cannot be read, changed or deleted", async () => {
  const [ours, theirs] = [await createOrganization(app), await createOrganization(app)];
  const { id } = await create(theirs.owner.api, SAMPLE);

  expect(await ours.owner.api.request(FIND, { id })).toEqual({ widget: null });
  const change = { id, input: CHANGED };
  expect(await ours.owner.api.refusal(UPDATE, change)).toMatchObject({ code: 'NOT_FOUND' });
  expect(await ours.owner.api.refusal(DELETE, { id })).toMatchObject({ code: 'NOT_FOUND' });
  expect(await theirs.owner.api.request(FIND, { id })).toEqual({ widget: SAMPLE });
});

test('writing needs write:widgets', async () => {
  const { owner, accountant } = await createOrganization(app, { accountant: ['billing'] });
  const { id } = await create(owner.api, SAMPLE);
  expect(await accountant.api.refusal(UPDATE, { id, input: CHANGED })).toMatchObject({
    code: 'FORBIDDEN',
    requiredScopes: ['write:widgets'],
  });
});

test('a value that breaks its rule is refused', async () => {
  const { owner } = await createOrganization(app);
  const { id } = await create(owner.api, SAMPLE);
  expect(await owner.api.refusal(UPDATE, { id, input: INVALID })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field: Object.keys(INVALID)[0],
  });
});
