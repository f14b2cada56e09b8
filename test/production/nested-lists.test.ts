import 'reflect-metadata';
import { Args, Ctx, Field, FieldResolver, ObjectType, Query, Resolver } from 'type-graphql';
import { connectionOf, PageArgs, pageOf, RequiresOrgScope } from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';

@ObjectType()
class Folder {
  @Field(() => String)
  id;

  @Field(() => String)
  name;
}
const FolderConnection = connectionOf('Folder', Folder);

let statements = 0;

/** Every page is full, and takes a statement. */
const fullPage = ({ db, organizationId }, args) =>
  pageOf(args, {
    keyOf: ({ id }) => id,
    count: async () => 1_000,
    fetch({ limit }) {
      statements += 1;
      return db.rows(
        `SELECT uuid_v7() AS id, 'A' AS name, $2::text AS "organizationId" FROM generate_series(1, $1)`,
        [limit, organizationId],
      );
    },
  });

@Resolver(() => Folder)
class FolderResolver {
  @RequiresOrgScope()
  @Query(() => FolderConnection)
  folders(@Ctx() ctx, @Args(() => PageArgs) args) {
    return fullPage(ctx, args);
  }

  @RequiresOrgScope()
  @FieldResolver(() => FolderConnection)
  children(@Ctx() ctx, @Args(() => PageArgs) args) {
    return fullPage(ctx, args);
  }
}

const app = useApp({ env: { WORKER: 'off' }, extraFeatures: [{ resolvers: [FolderResolver] }] });

/** As Apollo Client asks for a list that it pages through. */
const page = (inner = '') => `{
  __typename totalCount pageInfo { __typename hasNextPage endCursor }
  edges { __typename cursor node { __typename id name ${inner} } }
}`;
const THREE_LISTS = `{ folders ${page(`children ${page(`children ${page()}`)}`)} }`;
const nodesOf = ({ edges }) => edges.map(({ node }) => node);

test('three nested lists at their default sizes come whole, while a neighbour is served', async () => {
  const [noisy, quiet] = [await createOrganization(app), await createOrganization(app)];
  let answered = 0;
  const large = Array.from({ length: 4 }, () =>
    noisy.owner.api.request(THREE_LISTS).finally(() => (answered += 1)),
  );
  await eventually(() => expect(statements).toBeGreaterThan(0));
  for (let count = 0; count < 3; count += 1) {
    await quiet.owner.api.request('{ organization { id } }');
  }
  expect(answered).toBeLessThan(4);

  for (const { folders } of await Promise.all(large)) {
    const below = ({ children }) => nodesOf(children);
    expect(nodesOf(folders).flatMap(below).flatMap(below)).toHaveLength(8_000);
  }
});

test.each([
  ['a fourth list', '', 'children { totalCount }'],
  ['three full pages', '(first: 100)', 'id'],
  ['14 fields in the third', '', Array.from({ length: 14 }, (_, n) => `a${n}: id`).join(' ')],
])('a query with %s costs too much', async (_what, size, inner) => {
  const { owner } = await createOrganization(app);
  const list = (name, below) => `${name}${size} { nodes { id name ${below} } }`;
  const query = `{ ${list('folders', list('children', list('children', inner)))} }`;
  expect((await owner.api.refusal(query)).message).toContain('the most is 10000');
});
