import { pascalCase } from 'change-case';
import { getNullableType, isEnumType, isInputObjectType, isListType, isNonNullType } from 'graphql';
import { getNamedType, type GraphQLInputType, type GraphQLSchema } from 'graphql';
import { FIELD_TYPES } from './field-types.ts';

type Inputs = readonly { name: string; type: GraphQLInputType }[];

const SAMPLES: Record<string, unknown> = {
  ...Object.fromEntries(Object.values(FIELD_TYPES).map((it) => [it.graphql, it.samples[0]])),
  String: 'First',
  Float: 1.5,
  DateTime: FIELD_TYPES.datetime.samples[0],
};

/**
 * For a generated test: the function `create<Type>(api)`, which gives the id of a new row, and those
 * for the rows that it needs in turn. They call the mutations of the same names.
 */
export function creatorsFor(type: string, schema: GraphQLSchema): string {
  const needed = new Set([type]);

  const requiredOf = (inputs: Inputs) => inputs.filter((input) => isNonNullType(input.type));
  const objectOf = (inputs: Inputs): string =>
    `{ ${requiredOf(inputs)
      .map((input) => `${input.name}: ${valueOf(input)}`)
      .join()} }`;

  function valueOf({ name, type }: Inputs[number]): string {
    const named = getNamedType(type);
    if (isListType(getNullableType(type))) return '[]';
    if (isInputObjectType(named)) return objectOf(Object.values(named.getFields()));
    if (isEnumType(named)) return JSON.stringify(named.getValues()[0]?.name);
    if (named.name !== 'ID') return JSON.stringify(SAMPLES[named.name] ?? SAMPLES.String);
    const other = pascalCase(name.replace(/Id$/, ''));
    needed.add(other);
    return `await create${other}(api)`;
  }

  function creatorOf(name: string): string {
    const mutation = schema.getMutationType()?.getFields()[`create${name}`];
    if (!mutation) {
      console.warn(`There is no mutation create${name}, so fill in that function in the test.`);
      return `async function create${name}() {
        throw new Error("Make one in the organization of this function's argument, and return its id.");
      }`;
    }
    const args = requiredOf(mutation.args);
    const list = (each: (arg: Inputs[number]) => string) =>
      args.length > 0 ? `(${args.map(each).join(', ')})` : '';
    const declared = list((arg) => `$${arg.name}: ${String(arg.type)}`);
    const call = mutation.name + list((arg) => `${arg.name}: $${arg.name}`);
    return `async function create${name}(api) {
      const mutation = \`mutation ${declared} { ${call} { id } }\`;
      const variables = ${objectOf(args)};
      return (await api.request(mutation, variables)).${mutation.name}.id;
    }`;
  }

  const creators = [];
  // The set grows on the way.
  for (const name of needed) creators.push(creatorOf(name));
  return creators.join('\n\n');
}
