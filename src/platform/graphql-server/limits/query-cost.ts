import {
  getNamedType,
  getNullableType,
  isInterfaceType,
  isIntrospectionType,
  isListType,
  isObjectType,
  Kind,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import { AppError, SetupError } from '../../errors.ts';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../graphql/connection.ts';
import { overridden } from '../../runtime/overrides.ts';

const MAX = {
  depth: 12,
  introspectionDepth: 24,
  aliases: 30,
  fragments: 100,
  repeats: 50,
  selections: 2_000,
};

export const MAX_COST = 10_000;

/** The limits above, until the app chooses others. */
export const queryLimits = { ...MAX, cost: MAX_COST };

export type QueryLimits = typeof queryLimits;

export function setQueryLimits(limits?: Partial<QueryLimits>): void {
  const chosen = overridden(queryLimits, limits, 'queryLimits');
  for (const [name, limit] of Object.entries(chosen)) {
    if (Number.isInteger(limit) && limit > 0) continue;
    throw new SetupError(`queryLimits.${name} must be a whole number above 0.`);
  }
  Object.assign(queryLimits, chosen);
}

/** What a list costs by itself, since it takes a statement. Any other field costs 1. */
const PAGE_COST = 10;
/**
 * What such a field costs in a list within a list. Those are seldom all full, and if they are, the
 * answer's meter paces the work. The lists themselves cost the same at any depth.
 */
const NESTED_FIELD_COST = 1 / 20;

/** An alias is repeated for each entry of the lists around it. */
const ALIAS_CHARACTERS_PER_COST = 64;
/** Introspection has no page sizes. With these, its usual query fits the cost once, not twice. */
const ASSUMED = { types: 10, otherEntries: 3 };

type Variables = Record<string, unknown>;
type Field = GraphQLField<unknown, unknown> | undefined;
type Parent = GraphQLNamedType | null | undefined;
/** The fields that merge under one name in the answer. */
type Group = { parent: Parent; nodes: [FieldNode, ...FieldNode[]] };

export const tooComplex = (reason: string) =>
  new AppError('QUERY_TOO_COMPLEX', `The query ${reason}.`);

/** Takes any document, valid or not. A page size in a variable counts as 1. */
export function assertAffordable(schema: GraphQLSchema, document: DocumentNode): void {
  new Survey(schema, document).ofDocument();
}

/** What an operation costs with these variables. Throws if that is over the limit. */
export function costOf(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables?: Variables | null,
): number {
  return new Survey(schema, document, withDefaults(operation, variables)).ofOperation(operation);
}

/** One walk through a document with its fragments spread out. It stops at the first excess. */
class Survey {
  readonly #fragments: FragmentDefinitionNode[];
  readonly #spread = new Set<FragmentDefinitionNode>();
  #selections = 0;
  #aliases = 0;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly document: DocumentNode,
    private readonly variables?: Variables,
  ) {
    this.#fragments = document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  }

  ofOperation({ selectionSet, operation }: OperationDefinitionNode): number {
    this.#aliases = 0;
    const root = this.schema.getRootType(operation);
    const cost = Math.round(this.#cost([selectionSet], root, queryLimits.depth));
    if (cost <= queryLimits.cost) return cost;
    throw tooComplex(`costs ${cost}, and the most is ${queryLimits.cost}. Ask for less`);
  }

  ofDocument(): void {
    assertAtMost(this.#fragments.length, queryLimits.fragments, 'fragments');
    for (const node of this.document.definitions) {
      if (node.kind === Kind.OPERATION_DEFINITION) this.ofOperation(node);
    }
    // A fragment that nothing uses is never run, but it is validated.
    for (const fragment of this.#fragments) {
      if (!this.#spread.has(fragment))
        this.#cost([fragment.selectionSet], null, queryLimits.introspectionDepth);
    }
  }

  #cost(
    sets: SelectionSetNode[],
    type: Parent,
    depthLeft: number,
    pageSize = 1,
    pagesAround = 0,
  ): number {
    if (sets.length > 0 && depthLeft === 0)
      throw tooComplex(`is more than ${queryLimits.depth} levels deep`);
    const groups = new Map<string, Group>();
    for (const set of sets) this.#collect(set, type, groups);

    const fieldCost = pagesAround > 1 ? NESTED_FIELD_COST : 1;
    let cost = 0;
    for (const { parent, nodes } of groups.values()) {
      const [{ name, alias }] = nodes;
      if (alias) assertAtMost((this.#aliases += 1), queryLimits.aliases, 'aliases');
      const field = fieldOf(parent, name.value);
      const isPaged = field?.args.some((argument) => argument.name === 'first');
      const isIntrospection =
        depthLeft === queryLimits.depth && parent && name.value.startsWith('__');
      const below = this.#cost(
        nodes.flatMap(({ selectionSet }) => selectionSet ?? []),
        getNamedType(field?.type),
        (isIntrospection ? queryLimits.introspectionDepth : depthLeft) - 1,
        isPaged ? this.#pageSize(nodes[0]) : 1,
        // The meter does not see introspection, so that always has its full cost.
        name.value.startsWith('__') ? 0 : pagesAround + (isPaged ? 1 : 0),
      );
      cost += Math.floor((alias?.value.length ?? 0) / ALIAS_CHARACTERS_PER_COST);
      cost += (isPaged ? PAGE_COST : fieldCost) + entriesOf(parent, field, pageSize) * below;
    }
    return cost;
  }

  #collect(set: SelectionSetNode, parent: Parent, groups: Map<string, Group>): void {
    for (const node of set.selections) {
      assertAtMost(
        (this.#selections += 1),
        queryLimits.selections,
        'selections once its fragments are spread',
      );
      if (node.kind === Kind.FIELD) {
        const key = (node.alias ?? node.name).value;
        const repeats = groups.get(key)?.nodes.push(node);
        if (repeats) assertAtMost(repeats, queryLimits.repeats, `repeats of the field "${key}"`);
        else groups.set(key, { parent, nodes: [node] });
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : this.#fragment(node.name.value);
      const condition = fragment?.typeCondition?.name.value;
      const type = condition ? this.schema.getType(condition) : parent;
      if (fragment) this.#collect(fragment.selectionSet, type, groups);
    }
  }

  #fragment(name: string): FragmentDefinitionNode | undefined {
    const fragment = this.#fragments.findLast((fragment) => fragment.name.value === name);
    if (fragment) this.#spread.add(fragment);
    return fragment;
  }

  /** A size out of range is the resolver's to refuse, with a better message. */
  #pageSize(field: FieldNode): number {
    const sizes = (field.arguments ?? [])
      .filter(({ name }) => ['first', 'last'].includes(name.value))
      .map(({ value }) =>
        value.kind === Kind.VARIABLE && !this.variables
          ? 1
          : valueFromASTUntyped(value, this.variables),
      )
      .filter((size) => typeof size === 'number');
    return sizes.length > 0 ? Math.min(Math.max(0, ...sizes), MAX_PAGE_SIZE) : DEFAULT_PAGE_SIZE;
  }
}

/** The variables as they were sent, and the operation's defaults for those that were not. */
function withDefaults(operation: OperationDefinitionNode, given?: Variables | null): Variables {
  const variables: Variables = { ...given };
  for (const { variable, defaultValue } of operation.variableDefinitions ?? []) {
    if (defaultValue && !Object.hasOwn(variables, variable.name.value)) {
      variables[variable.name.value] = valueFromASTUntyped(defaultValue);
    }
  }
  return variables;
}

function fieldOf(parent: Parent, name: string): Field {
  if (!isObjectType(parent) && !isInterfaceType(parent)) return undefined;
  const metaField = [SchemaMetaFieldDef, TypeMetaFieldDef].find((field) => field.name === name);
  return metaField ?? parent.getFields()[name];
}

/** How many times the selections below a field count. */
function entriesOf(parent: Parent, field: Field, pageSize: number): number {
  // It can pick the largest type, so it counts as much as all of them.
  if (field === TypeMetaFieldDef) return ASSUMED.types;
  if (!parent || !isListType(getNullableType(field?.type))) return 1;
  if (!isIntrospectionType(parent)) return pageSize;
  return field?.name === 'types' ? ASSUMED.types : ASSUMED.otherEntries;
}

export function assertAtMost(count: number, most: number, what: string): void {
  if (count > most) throw tooComplex(`has more than ${most} ${what}`);
}
