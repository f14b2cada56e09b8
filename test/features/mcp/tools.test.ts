import { buildSchema } from 'graphql';
import { Query, Resolver } from 'type-graphql';
import { startApp, useApp } from '../../support/app.ts';
import { readTool } from '../../../src/features/mcp/read-tool.ts';
import { defineGuard, RequiresOrgScope, SetupError } from '../../../src/platform/index.ts';
import { createKey } from '../../support/delegates.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { withWidgets } from '../../support/widgets.ts';
import { call, namesOf, post, withKey } from './assistant.ts';

let isOpen = () => true;
const RequiresOpen = defineGuard({ name: 'requiresOpen', description: '', allows: () => isOpen() });
const RequiresOwnRow = defineGuard({
  name: 'requiresOwnRow',
  description: '',
  allows: (ctx, _args, row) => row.ownerId === ctx.caller.id,
});

@Resolver()
class GuardedResolver {
  @RequiresOrgScope()
  @RequiresOpen()
  @Query(() => String, { nullable: true, description: 'Says hello.' })
  greeting() {
    return 'Hello';
  }

  @RequiresOrgScope()
  @RequiresOwnRow()
  @Query(() => String, { nullable: true })
  ownRow() {
    return 'Mine';
  }
}

const feature = {
  resolvers: [GuardedResolver],
  guards: [RequiresOpen, RequiresOwnRow],
  tools: [
    'query greet { greeting }',
    'query own_row { ownRow }',
    `fragment Both on Organization { billingEmail members { totalCount } }
     "Has two permissions."
     query overview { organization { ...Both } }`,
    'query count_widgets { organization { widgets { totalCount } } }',
  ],
};
const app = useApp(withWidgets({ extraFeatures: [feature] }));
afterEach(() => (isOpen = () => true));

test('each tool has a description, and says whether it changes or destroys', async () => {
  const { owner } = await createOrganization(app);
  const permissions = [
    'read:members',
    'manage:billing',
    'invite:member',
    'read:widgets',
    'write:widgets',
  ];
  const { tools } = await (await withKey(app, owner, permissions)).listTools();
  expect(Object.fromEntries(tools.map((it) => [it.name, it]))).toMatchObject({
    greet: { description: 'Says hello.', annotations: { readOnlyHint: true } },
    overview: { description: 'Has two permissions.' },
    count_widgets: { description: 'Oldest first.' },
    list_members: {
      description: expect.stringMatching(/^Lists .* roles\. For the next page/),
      inputSchema: { required: [] },
    },
    create_widget: { annotations: { readOnlyHint: false, destructiveHint: false } },
    invite_member: { annotations: { readOnlyHint: false, destructiveHint: true } },
  });
});

test("the template's tools work", async () => {
  const { owner } = await createOrganization(app);
  const client = await withKey(app, owner, ['read:widgets', 'write:widgets']);
  const { createWidget } = await call(client, 'create_widget', { input: { name: 'First' } });
  expect((await call(client, 'list_widgets')).organization.widgets.nodes).toEqual([createWidget]);
  expect((await call(client, 'create_widget', { input: { name: ' ' } })).errors).toMatchObject([
    { code: 'BAD_USER_INPUT', field: 'name' },
  ]);
});

test('a tool is listed only with the permissions of all its fields', async () => {
  const { owner } = await createOrganization(app);
  for (const permission of ['read:members', 'manage:billing']) {
    expect(await namesOf(await withKey(app, owner, [permission]))).not.toContain('overview');
  }
});

test("a feature's guard hides a tool, unless it needs the row", async () => {
  const client = await withKey(app, (await createOrganization(app)).owner, []);
  expect(await namesOf(client)).toEqual(expect.arrayContaining(['greet', 'own_row']));
  isOpen = () => false;
  expect(await namesOf(client)).not.toContain('greet');
  expect((await call(client, 'greet')).errors).toMatchObject([{ code: 'FORBIDDEN' }]);
});

test('an internal error is masked', async () => {
  const { owner } = await createOrganization(app);
  const [client, { secret }] = [await withKey(app, owner, []), await createKey(app, owner)];
  isOpen = () => {
    throw new Error('a secret');
  };
  const masked = { code: 'INTERNAL_SERVER_ERROR', message: 'Internal server error.' };
  expect((await call(client, 'greet')).errors).toMatchObject([masked]);
  const listed = await post(app, secret, { jsonrpc: '2.0', id: 1, method: 'tools/list' });
  expect([listed.status, await listed.json()]).toMatchObject([500, masked]);
});

test('bad operations stop the start, and each is named', async () => {
  const bad = {
    'query typo { organization { nme } }': 'typo: Cannot query field "nme"',
    'query open {': 'open: Syntax Error',
    '{ organization { id } }': '{ organization { id } }: The operation needs a name',
    'query a { greeting } query b { greeting }': 'a: A tool is exactly one operation.',
    'query list_members { greeting }': 'list_members: Another tool has this name.',
    'subscription watch { __typename }': 'watch: A subscription cannot be a tool.',
    'mutation accept { acceptInvitation(token: "") { id } }':
      'Mutation.acceptInvitation has @requiresAccount',
    'mutation operate($input: PermissionInput!) { createPermission(input: $input) { name } }':
      'has @requiresOperator',
    'mutation leave { leaveOrganization }': 'has @requiresNonDelegate',
  };
  const options = await withWidgets({ extraFeatures: [feature, { tools: Object.keys(bad) }] })();
  const error = await startApp(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SetupError);
  expect(error.problems).toEqual(Object.values(bad).map((it) => expect.stringContaining(it)));
});

test('the input schema follows the variables and their types', () => {
  const schema = buildSchema(`
    "A day." scalar CalendarDate
    "Anything." scalar Own
    "How urgent." enum Level { "Today." HIGH, LOW }
    input Range { "The first day." from: CalendarDate!, level: Level! = LOW }
    input Where { or: [Where!]!, range: Range! }
    type Query { find(where: Where!, "How many." first: Int, ids: [ID]!, own: Own!, range: Range): ID }`);
  const { listing } = readTool(
    schema,
    `query find($where: Where!, $first: Int = 5, "Which." $ids: [ID]!, $own: Own!, $from: CalendarDate!) {
      find(where: $where, first: $first, ids: $ids, own: $own, range: { from: $from })
    }`,
  );
  const orNull = (type) => ({ anyOf: [{ type }, { type: 'null' }] });
  const object = (properties, required) => ({
    type: 'object',
    properties,
    required,
    additionalProperties: false,
  });
  const where = { $ref: '#/$defs/Where' };
  const from = { type: 'string', format: 'date', description: 'The first day. A day.' };
  const level = {
    type: 'string',
    enum: ['HIGH', 'LOW'],
    default: 'LOW',
    description: 'How urgent. HIGH: Today.',
  };
  const first = { ...orNull('integer'), default: 5, description: 'How many.' };
  const ids = { type: 'array', items: orNull('string'), description: 'Which.' };
  const range = object({ from, level }, ['from']);
  expect(listing.inputSchema).toEqual({
    ...object({ where, first, ids, own: { description: 'Anything.' }, from }, [
      'where',
      'ids',
      'own',
      'from',
    ]),
    $defs: { Where: object({ or: { type: 'array', items: where }, range }, ['or', 'range']) },
  });
});
