import { Kind, type FieldNode, type GraphQLResolveInfo, type SelectionNode } from 'graphql';

/** The fields right below these, with fragments spread out. One that `@skip` leaves out counts too. */
export function fieldsBelow(
  fields: readonly FieldNode[],
  fragments: GraphQLResolveInfo['fragments'],
): FieldNode[] {
  const found: FieldNode[] = [];
  const selections = new Set<SelectionNode>();
  for (const field of fields) field.selectionSet?.selections.forEach((it) => selections.add(it));
  for (const node of selections) {
    if (node.kind === Kind.FIELD) {
      found.push(node);
    } else {
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
      fragment?.selectionSet.selections.forEach((it) => selections.add(it));
    }
  }
  return found;
}

/** For the field of a connection: the names of the fields that the query may ask of its nodes. */
export function fieldsOfNodes({ fieldNodes, fragments }: GraphQLResolveInfo): string[] {
  const below = (fields: readonly FieldNode[], name: string) =>
    fieldsBelow(fields, fragments).filter((field) => field.name.value === name);
  const nodes = [...below(fieldNodes, 'nodes'), ...below(below(fieldNodes, 'edges'), 'node')];
  return fieldsBelow(nodes, fragments).map(({ name }) => name.value);
}
