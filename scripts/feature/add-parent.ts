import type { GraphQLSchema } from 'graphql';
import { creatorsFor } from './creators.ts';
import { PLATFORM, type Draft } from './draft.ts';
import type { Parent } from './find-parent.ts';
import type { Request } from './request.ts';

/** Makes each row belong to a parent. The parent's own files stay as they are. */
export function addParent(draft: Draft, request: Request, parent: Parent, schema: GraphQLSchema) {
  const { One, Many, one, many, words } = request.names;
  const { one: field, One: Type, word } = parent.names;
  const key = `${field}Id`;
  const { entity, permission } = parent;
  const [args, Args] =
    request.fields.length > 0 ? ['args', `${One}ListArgs`] : ['page', 'PageArgs'];

  draft.entity
    .import('type-graphql', 'ID')
    .import('typeorm', 'Index, ManyToOne')
    .import(entity.from, entity.name)
    .replace(
      new RegExp(`export class ${One} .*\n`),
      `@Index(['organizationId', '${key}', 'id'])
      $& @Field(() => ID)
        @Column('uuid')
        ${key}!: string;

        @ManyToOne(() => ${Type}, { onDelete: 'CASCADE' })
        ${field}?: ${Type};\n\n`,
    );

  if (parent.isShareable || parent.followsParent) {
    draft.entity.import(PLATFORM, 'FollowsParent').replace(`${key}!:`, '@FollowsParent()\n$&');
  }

  draft.inputs
    .import('type-graphql', 'Field, ID')
    .replace(
      new RegExp(`(?<=class Create${One}Input .*\\{)`),
      `@Field(() => ID)\n${key}!: string;`,
    );

  draft.service
    .import(entity.from, entity.name)
    .replace(`${args}: ${Args}`, `$&, within: { ${key}?: string } = {}`)
    .replace(/organizationId: ctx.organizationId/, '...within, $&')
    .replace(
      `const changes = parseInput(Create${One}Input.rules, input);`,
      `const fields = parseInput(Create${One}Input.rules, input);
      const ${field} = await ctx.db.findById(${Type}, input.${key}, { organizationId });
      if (!${field}) throw notFound('${Type}');
      const changes = { ...fields, ${key}: ${field}.id };`,
    );

  draft.resolver
    .import('type-graphql', 'Root')
    .import(entity.from, entity.name)
    .import(permission.from, permission.name).append(`@Resolver(() => ${One})
      export class ${One}${Type}Resolver {
        @RequiresOrgScope(${permission.name})
        @FieldResolver(() => ${Type}, { nullable: true })
        ${field}(@Ctx() ctx: RequestContext, @Root() { ${key} }: ${One}) {
          return ctx.db.loadById(${Type}, ${key});
        }
      }

      @Resolver(() => ${Type})
      export class ${Type}${Many}Resolver {
        @RequiresOrgScope(read${Many})
        @FieldResolver(() => ${One}Connection, { nullable: true })
        ${many}(@Ctx() ctx: RequestContext, @Root() { id }: ${Type}, @Args(() => ${Args}) ${args}: ${Args}) {
          return service.list${Many}(ctx, ${args}, { ${key}: id });
        }
      }`);
  draft.tools.replace("FIELDS = 'id", `$& ${key}`);
  const resolvers = `${One}Resolver, ${One}${Type}Resolver, ${Type}${Many}Resolver`;
  draft.index.replace(new RegExp(`\\b${One}Resolver\\b`, 'g'), resolvers);

  draft.test.replace(
    'async function create(api, input) {',
    `${creatorsFor(Type, schema)}

      async function create(api, fields) {
        const input = { ...fields, ${key}: fields.${key} ?? (await create${Type}(api)) };`,
  ).append(`test('${words} belong to their ${word}, and are deleted with it', async () => {
      const { owner } = await createOrganization(app);
      const ${key} = await create${Type}(owner.api);
      const { id } = await create(owner.api, { ...SAMPLE, ${key} });
      await create(owner.api, SAMPLE);

      const query = \`query ($id: ID!) { ${one}(id: $id) { ${field} { id ${many} { nodes { id } } } } }\`;
      const found = await owner.api.request(query, { id });
      expect(found.${one}.${field}).toEqual({ id: ${key}, ${many}: { nodes: [{ id }] } });

      await app.sql('DELETE FROM "${parent.names.table}" WHERE id = $1', [${key}]);
      expect(await owner.api.request(FIND, { id })).toEqual({ ${one}: null });
    });

    test("another organization's ${word} takes no ${words}", async () => {
      const [ours, theirs] = [await createOrganization(app), await createOrganization(app)];
      const input = { ...SAMPLE, ${key}: await create${Type}(theirs.owner.api) };
      expect(await ours.owner.api.refusal(CREATE, { input })).toMatchObject({ code: 'NOT_FOUND' });
    });`);

  if (!parent.isShareable) return;
  draft.test.append(`test('${words} are hidden with their ${word}', async () => {
    const { owner, ada } = await createOrganization(app, { ada: ['member'] });
    const input = { ...SAMPLE, ${key}: await create${Type}(owner.api) };
    const { id } = await create(owner.api, input);
    expect(await ada.api.request(FIND, { id })).toEqual({ ${one}: SAMPLE });

    await app.sql('UPDATE "${parent.names.table}" SET is_restricted = true WHERE id = $1', [input.${key}]);
    expect(await ada.api.request(FIND, { id })).toEqual({ ${one}: null });
    expect(await ada.api.refusal(CREATE, { input })).toMatchObject({ code: 'NOT_FOUND' });
  });`);
}
