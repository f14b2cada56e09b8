import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { findClash } from '../../scripts/feature/clashes.ts';
import { creatorsFor } from '../../scripts/feature/creators.ts';
import { namesOf } from '../../scripts/feature/names.ts';
import { planFeature } from '../../scripts/feature/plan.ts';
import { parseRequest } from '../../scripts/feature/request.ts';

// All that comes before the first file is written. .ci/check-fork runs what is written.

const parse = (line, env = {}) => parseRequest(line.split(' '), env);
const plan = async (line, env = {}) =>
  planFeature(parse(line, env), readFileSync('schema.graphql', 'utf8'));

test('the spelling that needs no quotes means the same', () => {
  expect(parse('deals due_on:date:optional stage:enum:open,in-review:optional')).toEqual(
    parse('deals dueOn:date? stage:enum(open,inReview)?'),
  );
  expect(parse('deals stage:enum(open,inReview)?').fields).toMatchObject([
    { name: 'stage', isOptional: true, values: { OPEN: 'open', IN_REVIEW: 'in_review' } },
  ]);
});

test.each([
  ['deals title:string --parent folders --shareable', {}],
  ['deals title:string folders', { npm_config_parent: 'true', npm_config_shareable: 'true' }],
  ['deals title:string', { npm_config_parent: 'folders', npm_config_shareable: 'true' }],
])('the flags are found in "%s" with %j', (line, env) => {
  expect(parse(line, env)).toMatchObject({
    names: { feature: 'deals' },
    parent: 'folders',
    isShareable: true,
  });
});

test.each([
  ['fixture', 'Give a plural'],
  ['fixtures title', 'Give a plural'],
  ['fixtures notes title:string', 'The field "notes" needs a type'],
  ['fixtures title:varchar', 'unknown type. Use string, text, int'],
  ['fixtures title:constructor', 'unknown type'],
  ['fixtures 2nd:int', 'needs a name such as dueOn'],
  ['fixtures title:string title:text', 'two fields named title'],
  ['fixtures dueOn:date due_on:date', 'two fields named dueOn'],
  ['fixtures createdAt:datetime', 'every entity has it already'],
  ['fixtures order:int', 'keyword of SQL'],
  ['fixtures query:string', 'keyword of GraphQL'],
  ['fixtures class:string', 'keyword of JavaScript'],
  ['fixtures toString:string', 'on every object'],
  ['fixtures stage:enum', 'two or more values'],
  ["fixtures stage:enum(a,b')", 'two or more values'],
  ['fixtures stage:enum(open,OPEN)', 'a value twice'],
  ['fixtures filter:enum(a,b)', 'two types named FixtureFilter'],
  ['fixtures sent:date sentTo:boolean', 'two filters named sentTo'],
  [`${'fixture-'.repeat(5)}things start:date stop:date`, 'too long for a name in PostgreSQL'],
  ['fixtures --parent nothings', 'The parent "nothings" is no TenantEntity'],
  ['fixtures --parent users', 'The parent "users" is no TenantEntity'],
  ['fixtures --parent folders --parent projects', 'It takes one --parent'],
  ['fixtures --parent', "'--parent <value>' argument missing"],
  ['fixtures --sharable', "Unknown option '--sharable'"],
  ['members', 'There is a feature named members already'],
])('"%s" is refused', (line, message) => expect(plan(line)).rejects.toThrow(message));

test.each([
  [{ npm_config_parent: 'true' }, 'npm has kept --parent for itself'],
  [{ npm_config_sharable: 'true' }, 'There is no flag --sharable'],
])('a flag that npm has kept as %j is not ignored', (env, message) =>
  expect(plan('fixtures', env)).rejects.toThrow(message),
);

test.each([
  ['fixtures personId:string', 'two fields named personId'],
  ['fixture-pets', 'Person has a field named fixturePets already'],
])('"%s" clashes with its parent', async (line, message) => {
  const schema = buildSchema('type Person { fixturePets: Int }');
  expect(await findClash(parse(line), { names: namesOf('people') }, schema)).toContain(message);
});

test("a generated test makes its parent's parent too", () => {
  const schema = buildSchema(`type Row { id: ID }
    input BoxInput { shelfId: ID!, size: Int!, note: String }
    type Mutation { createBox(input: BoxInput!): Row, createShelf(name: String!): Row }`);
  const code = creatorsFor('Box', schema);
  expect(code).toContain('{ input: { shelfId: await createShelf(api),size: 9 } }');
  expect(code).toContain('mutation ($name: String!) { createShelf(name: $name) { id } }');
});

test("the tools have the feature's name, its fields and the arguments of its list", async () => {
  const files = await plan('fixture-orders title:string dueOn:date?');
  const tools = files.get('src/features/fixture-orders/tools.ts');
  for (const part of [
    "'id title dueOn createdAt'",
    "# Lists the organization's fixture orders.",
    'query list_fixture_orders($search: String, $filter: FixtureOrderFilter, $sort: FixtureOrderSort,',
    'fixtureOrders(search: $search, filter: $filter, sort: $sort, direction: $direction, first:',
    'mutation create_fixture_order($input: CreateFixtureOrderInput!)',
    'createFixtureOrder(input: $input)',
  ]) {
    expect(tools).toContain(part);
  }
});
