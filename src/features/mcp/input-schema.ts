import type { Tool } from '@modelcontextprotocol/server';
import {
  astFromValue,
  getNamedType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isSpecifiedScalarType,
  typeFromAST,
  valueFromASTUntyped,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type ValueNode,
} from 'graphql';

type JsonSchema = Record<string, unknown> & { description?: string };
type Definitions = Record<string, JsonSchema>;

/** A variable, or a field of an input type. */
interface Input {
  name: string;
  type: GraphQLInputType;
  description?: string | null;
  byDefault?: ValueNode | null;
}

/** Any other scalar takes any value, unless it has `extensions.jsonSchema` as graphql-scalars' do. */
const SCALARS: Partial<Definitions> = {
  String: { type: 'string' },
  ID: { type: 'string' },
  Int: { type: 'integer' },
  Float: { type: 'number' },
  Boolean: { type: 'boolean' },
  DateTime: { type: 'string', format: 'date-time' },
  CalendarDate: { type: 'string', format: 'date' },
  Decimal: { type: 'string' },
  JSONObject: { type: 'object' },
};

/** The JSON Schema of an operation's variables. `filled` has where each of them is used. */
export function inputSchemaOf(
  schema: GraphQLSchema,
  { variableDefinitions = [] }: OperationDefinitionNode,
  filled: Map<string, GraphQLInputField | undefined>,
): Tool['inputSchema'] {
  const inputs = variableDefinitions.map(({ variable, type, description, defaultValue }): Input => {
    const field = filled.get(variable.name.value);
    return {
      name: variable.name.value,
      type: typeFromAST(schema, type) as GraphQLInputType,
      description: description?.value ?? field?.description,
      byDefault:
        defaultValue ?? (isNonNullType(typeFromAST(schema, type)) ? null : defaultOf(field)),
    };
  });
  const $defs: Definitions = {};
  const object = objectOf(inputs, $defs) as Tool['inputSchema'];
  return Object.keys($defs).length > 0 ? { ...object, $defs } : object;
}

const defaultOf = (field?: GraphQLInputField) =>
  field?.defaultValue === undefined ? null : astFromValue(field.defaultValue, field.type);

function objectOf(inputs: Input[], $defs: Definitions): JsonSchema {
  const properties = inputs.map(({ name, type, description, byDefault }) => [
    name,
    {
      ...described(schemaOf(type, $defs), description),
      ...(byDefault && { default: valueFromASTUntyped(byDefault) }),
    },
  ]);
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: inputs.flatMap((it) => (isNonNullType(it.type) && !it.byDefault ? it.name : [])),
    additionalProperties: false,
  };
}

function schemaOf(type: GraphQLInputType, $defs: Definitions): JsonSchema {
  if (isNonNullType(type)) return valueOf(type.ofType, $defs);
  const { description, ...value } = valueOf(type, $defs);
  return { anyOf: [value, { type: 'null' }], description };
}

function valueOf(type: GraphQLInputType, $defs: Definitions): JsonSchema {
  if (isListType(type)) return { type: 'array', items: schemaOf(type.ofType, $defs) };
  const named = getNamedType(type);
  if (isInputObjectType(named)) return inputObjectOf(named, $defs);
  if (isEnumType(named)) {
    const values = named.getValues();
    const meanings = values.map((it) => it.description && `${it.name}: ${it.description}`);
    const choice = { type: 'string', enum: values.map(({ name }) => name) };
    return described(choice, named.description, ...meanings);
  }
  const scalar = SCALARS[named.name] ?? (named.extensions.jsonSchema as JsonSchema | undefined);
  return described({ ...scalar }, isSpecifiedScalarType(named) ? null : named.description);
}

/** Some assistants do not follow `$ref`, so only a type that contains itself gets one. */
function inputObjectOf(type: GraphQLInputObjectType, $defs: Definitions): JsonSchema {
  function spelledOut() {
    const inputs = Object.values(type.getFields()).map((it) => ({
      ...it,
      byDefault: defaultOf(it),
    }));
    return described(objectOf(inputs, $defs), type.description);
  }
  if (!typesWithin(type).has(type)) return spelledOut();
  if (!Object.hasOwn($defs, type.name)) {
    // Taken first, because its fields lead back here.
    $defs[type.name] = {};
    $defs[type.name] = spelledOut();
  }
  return { $ref: `#/$defs/${type.name}` };
}

function typesWithin(type: GraphQLInputObjectType, found = new Set<GraphQLInputObjectType>()) {
  for (const field of Object.values(type.getFields())) {
    const inner = getNamedType(field.type);
    if (isInputObjectType(inner) && !found.has(inner)) typesWithin(inner, found.add(inner));
  }
  return found;
}

function described(schema: JsonSchema, ...texts: (string | null | undefined)[]): JsonSchema {
  const description = [...texts, schema.description].filter(Boolean).join(' ');
  return { ...schema, description: description || undefined };
}
