import { constantCase } from 'change-case';
import { PLATFORM, placesOf, type Draft } from './draft.ts';
import type { Field } from './fields.ts';
import type { Request } from './request.ts';

/** Lets callers search, filter and sort the list by its fields. */
export function addListArguments(draft: Draft, request: Request): void {
  const { names, fields } = request;
  if (fields.length === 0) return;
  const { One, Many } = names;
  const having = (filter: Field['filter']) => fields.filter((field) => field.filter === filter);
  const [searched, equal, range] = [having('search'), having('equal'), having('range')];
  const sorted = fields.filter(({ isSortable }) => isSortable);
  const hasFilter = equal.length + range.length > 0;
  const inputsFile = `${placesOf(names).folder}/${names.file}.inputs.ts`;

  const indexes = sorted.map(({ name }) => `@Index(['organizationId', '${name}', 'id'])\n`);
  draft.entity.import('typeorm', 'Index').replace(`export class ${One} `, `${indexes.join('')}$&`);

  const filterable = Object.entries({ equal, range })
    .filter(([, list]) => list.length > 0)
    .map(([kind, list]) => `${kind}: ${JSON.stringify(list.map(({ name }) => name))}`);
  draft.inputs
    .import('type-graphql', 'ArgsType, Field, registerEnumType')
    .import(PLATFORM, 'filterOf, PageArgs, SearchArgs, SortDirection').append(`${when(
    hasFilter,
  )`@InputType({ description: 'A row must match every field that is given.' })
      export class ${One}Filter extends filterOf(${One}, { ${filterable.join()} }) {}`}

      ${when(
        sorted.length,
      )`export enum ${One}Sort { ${sorted.map(({ name }) => `${constantCase(name)} = '${name}'`).join()} }

      registerEnumType(${One}Sort, { name: '${One}Sort' });`}

      @ArgsType()
      export class ${One}ListArgs extends ${searched.length > 0 ? 'SearchArgs' : 'PageArgs'} {
        ${when(hasFilter)`@Field(() => ${One}Filter, { nullable: true })
        filter?: ${One}Filter | null;`}

        ${when(
          sorted.length,
        )`@Field(() => ${One}Sort, { nullable: true, description: 'The order of creation by default.' })
        sort?: ${One}Sort | null;`}

        @Field(() => SortDirection, { nullable: true, description: 'ASC by default.' })
        direction?: SortDirection | null;
      }`);

  const anyMatch = searched.map(({ name }) => `{ ...where, ${name}: term }`).join();
  draft.service
    .import(PLATFORM, 'searchFor, SortDirection')
    .import(inputsFile, `${One}Filter, type ${One}ListArgs`)
    .replace(
      new RegExp(`export function list${Many}\\(.*?\n}`, 's'),
      `export function list${Many}(ctx: OrganizationContext, args: ${One}ListArgs): Page<${One}> {
        const where = { ${when(hasFilter)`...${One}Filter.where(args.filter),`} organizationId: ctx.organizationId };${when(
          searched.length,
        )`
        const term = searchFor(args.search);
        const matching = term ? ${searched.length > 1 ? `[${anyMatch}]` : anyMatch} : where;`}
        return paginateEntities(ctx.db, ${One}, args, ${searched.length > 0 ? 'matching' : 'where'}, {
          ${when(sorted.length)`sortBy: args.sort ?? undefined,`}
          descending: args.direction === SortDirection.DESC,
        });
      }`,
    );

  const description =
    searched.length > 0 ? `\`search\` looks in ${inWords(searched)}.` : 'Oldest first by default.';
  draft.resolver
    .import(inputsFile, `${One}ListArgs`)
    .replace('Oldest first.', description)
    .replace(
      '@Args(() => PageArgs) page: PageArgs',
      `@Args(() => ${One}ListArgs) args: ${One}ListArgs`,
    )
    .replace('(ctx, page)', '(ctx, args)');

  const variables = Object.entries({
    search: when(searched.length)`String`,
    filter: when(hasFilter)`${One}Filter`,
    sort: when(sorted.length)`${One}Sort`,
    direction: 'SortDirection',
  }).filter(([, type]) => type);
  draft.tools
    .replace('$first: Int', `${variables.map(([name, type]) => `$${name}: ${type}, `).join('')}$&`)
    .replace('first: $first', `${variables.map(([name]) => `${name}: $${name}, `).join('')}$&`);

  draft.test.append(testOf(request));
}

/** A template tag: the text if the condition holds, and otherwise nothing. */
const when =
  (condition: boolean | number) =>
  (texts: TemplateStringsArray, ...values: string[]) =>
    condition ? String.raw({ raw: texts }, ...values) : '';

const inWords = (fields: Field[]) =>
  new Intl.ListFormat('en-GB').format(fields.map(({ name }) => name));

/** SAMPLE has the smaller value of each field. CHANGED has the larger, or null, which sorts last. */
function testOf({ names, fields }: Request): string {
  const checks = fields.flatMap(({ name, filter, values, isSortable, samples: [sample] }) => {
    const literal = values ? String(sample) : JSON.stringify(sample);
    const narrowing = {
      search: 'search: "first"',
      equal: `filter: { ${name}: ${literal} }`,
      range: `filter: { ${name}To: ${literal} }`,
    };
    return [
      `expect(await list('${narrowing[filter]}')).toEqual([sample]);`,
      when(
        isSortable,
      )`expect(await list('sort: ${constantCase(name)}')).toEqual([sample, changed]);`,
    ];
  });
  return `test('${names.words} are filtered and sorted', async () => {
    const { owner } = await createOrganization(app);
    const [changed, sample] = [await create(owner.api, CHANGED), await create(owner.api, SAMPLE)];
    async function list(args) {
      const query = \`{ organization { ${names.many}(\${args}) { nodes { id } } } }\`;
      return (await owner.api.request(query)).organization.${names.many}.nodes;
    }

    expect(await list('direction: DESC')).toEqual([sample, changed]);
    ${[...new Set(checks)].filter(Boolean).join('\n')}
  });`;
}
