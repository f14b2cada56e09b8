import { isDeepStrictEqual } from 'node:util';
import {
  getNamedType,
  isInputObjectType,
  isObjectType,
  Kind,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type GraphQLCompositeType,
  type GraphQLInputField,
  type GraphQLSchema,
} from 'graphql';
import { directivesOn } from '../../platform/index.ts';

export type Directive = ReturnType<typeof directivesOn>[number];

export interface SelectedField {
  /** Such as `Organization.members`. */
  coordinate: string;
  description?: string | null;
  directives: Directive[];
}

/** What a valid document uses of the schema: fields, and the argument or input field that each variable fills. */
export function usesOf(schema: GraphQLSchema, document: DocumentNode) {
  const fields: SelectedField[] = [];
  const variables = new Map<string, GraphQLInputField | undefined>();
  const types = new TypeInfo(schema);
  const visitor = visitWithTypeInfo(types, {
    Field({ name: { value: name } }) {
      const parent = types.getParentType();
      if (!parent || name.startsWith('__')) return;
      fields.push({
        coordinate: `${parent.name}.${name}`,
        description: types.getFieldDef()?.description,
        directives: certainDirectives(schema, parent, name),
      });
    },
    Argument({ value }) {
      if (value.kind !== Kind.VARIABLE) return;
      variables.set(value.name.value, types.getArgument() ?? undefined);
    },
    ObjectField({ name, value }) {
      const parent = getNamedType(types.getParentInputType());
      if (value.kind !== Kind.VARIABLE || !isInputObjectType(parent)) return;
      variables.set(value.name.value, parent.getFields()[name.value]);
    },
  });
  // The operation before its fragments, so that its first field comes first.
  const isFragment = ({ kind }: { kind: Kind }) => Number(kind === Kind.FRAGMENT_DEFINITION);
  const definitions = document.definitions.toSorted((a, b) => isFragment(a) - isFragment(b));
  visit({ ...document, definitions }, visitor);
  return { fields, variables };
}

/** For an interface, those that apply whichever type the value turns out to have. */
function certainDirectives(schema: GraphQLSchema, parent: GraphQLCompositeType, field: string) {
  const possible = isObjectType(parent) ? [parent] : schema.getPossibleTypes(parent);
  const [first = [], ...others] = possible.map((type) => directivesOn(schema, type, field));
  return first.filter((it) => others.every((all) => all.some((one) => isDeepStrictEqual(one, it))));
}
