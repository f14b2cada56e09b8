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

const OF_CONNECTION = ['__typename', 'nodes', 'edges', 'pageInfo', 'totalCount'];
const OF_EDGE = ['__typename', 'node', 'cursor'];

/**
 * For the field of a connection: the names of the fields that the query may ask of its nodes.
 * Nothing, if it asks for a field that was added to the connection or its edges, which sees them too.
 */
export function fieldsOfNodes({ fieldNodes, fragments }: GraphQLResolveInfo): string[] | undefined {
  const named = (fields: FieldNode[], name: string) => fields.filter((it) => nameOf(it) === name);
  const ofConnection = fieldsBelow(fieldNodes, fragments);
  const ofEdges = fieldsBelow(named(ofConnection, 'edges'), fragments);
  const isKnown =
    ofConnection.every((field) => OF_CONNECTION.includes(nameOf(field))) &&
    ofEdges.every((field) => OF_EDGE.includes(nameOf(field)));
  const nodes = [...named(ofConnection, 'nodes'), ...named(ofEdges, 'node')];
  return isKnown ? fieldsBelow(nodes, fragments).map(nameOf) : undefined;
}

const nameOf = ({ name }: FieldNode) => name.value;
