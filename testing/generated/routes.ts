import { getDirective } from '@graphql-tools/utils';
import {
  buildSchema,
  getNamedType,
  isInterfaceType,
  isLeafType,
  isObjectType,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLType,
} from 'graphql';
import { currentSchema } from '../../scripts/current-schema.ts';
import { ownFields } from './own-fields.ts';

type Field = GraphQLField<unknown, unknown>;

/** A field on a route. */
export interface Step extends Field {
  parent: GraphQLObjectType;
  guards: { name: string; scopes: string[] }[];
}

/** An argument, or a field of an input type. */
export interface Input {
  name: string;
  type: GraphQLInputType;
  step: Step;
  /** Only an argument has these two. */
  variable?: string;
  isOnTheWay?: boolean;
}

const schema = buildSchema(currentSchema());
const notOurs = ownFields();

/** Each of these asks for one kind of token. */
const CORE_GUARDS = ['requiresAccount', 'requiresOrgScope', 'requiresOperator'];
/** The guards whose rules these tests know. Of a feature's own, they know only that it needs a token. */
const KNOWN_GUARDS = [...CORE_GUARDS, 'requiresToken', 'requiresNonGuest', 'requiresNonDelegate'];

const GUARDS = schema
  .getDirectives()
  .map(({ name }) => name)
  .filter((name) => name.startsWith('requires'));

/** A field has its own guards, its type's, and those that the type's interfaces declare. */
function guardsOf(type: GraphQLObjectType | GraphQLInterfaceType, fieldName: string) {
  const holders = [type, ...type.getInterfaces()].flatMap((t) => [t, t.getFields()[fieldName]]);
  return GUARDS.flatMap((name) =>
    holders
      .flatMap((holder) => (holder && getDirective(schema, holder, name)) ?? [])
      .map(({ scopes = [] }) => ({ name, scopes: scopes as string[] })),
  );
}

/** The type's field of that name, unless it has a guard. */
export function openField(type: GraphQLType, name: string): Field | undefined {
  const named = getNamedType(type);
  const isOpen =
    (isObjectType(named) || isInterfaceType(named)) && guardsOf(named, name).length === 0;
  return isOpen ? named.getFields()[name] : undefined;
}

/** One way from a root to a field. */
export class Route {
  readonly field: Step;
  readonly isMutation: boolean;
  readonly name: string;
  /** The core's guards on the way. With two of them, no one token gets through. */
  readonly needs: Set<string>;
  readonly isOurs: boolean;
  readonly hasOwnGuard: boolean;
  /** All routes to the same field, this one among them. */
  alternatives: Route[] = [];

  constructor(readonly steps: Step[]) {
    const [root, field] = [steps[0]?.parent, steps.at(-1)];
    if (!root || !field) throw new Error('A route has at least one step.');
    this.field = field;
    this.isMutation = root === schema.getMutationType();
    this.name = [root.name, ...steps.map(({ name }) => name)].join('.');
    const guards = steps.flatMap((step) => step.guards.map(({ name }) => name));
    this.needs = new Set(guards.filter((name) => CORE_GUARDS.includes(name)));
    this.isOurs = steps.every(({ name }) => !notOurs.includes(name));
    this.hasOwnGuard = guards.some((name) => !KNOWN_GUARDS.includes(name));
  }

  /** The arguments of all steps. Those on the way get a prefix, so that no names clash. */
  get variables(): Required<Input>[] {
    return this.steps.flatMap((step) =>
      step.args.map(({ name, type }) => ({
        name,
        type,
        step,
        isOnTheWay: step !== this.field,
        variable: step === this.field ? name : `${step.name}_${name}`,
      })),
    );
  }

  /** Enough to tell one answer of the field from another. */
  get telltale(): string {
    return ['totalCount', 'id'].find((name) => openField(this.field.type, name)) ?? '__typename';
  }

  document(selection = '__typename'): string {
    const inBrackets = (items: string[]) => (items.length > 0 ? `(${items.join(', ')})` : '');
    const body = this.steps.reduceRight((inner, step) => {
      const own = this.variables.filter((arg) => arg.step === step);
      const call = step.name + inBrackets(own.map((arg) => `${arg.name}: $${arg.variable}`));
      return isLeafType(getNamedType(step.type)) ? call : `${call} { ${inner} }`;
    }, selection);
    const declared = this.variables.map((arg) => `$${arg.variable}: ${String(arg.type)}`);
    return `${this.isMutation ? 'mutation' : 'query'} ${inBrackets(declared)} { ${body} }`;
  }

  /** What an answer holds for the field: one value for each object that the route leads to. */
  valuesIn(data: unknown): unknown[] {
    return this.steps.reduce<unknown[]>(
      (objects, { name }) =>
        objects.flat().flatMap((it) => (it ? [(it as Record<string, unknown>)[name]] : [])),
      [data],
    );
  }
}

function stepsFrom(parent: unknown, before: Step[] = []): Route[] {
  if (!isObjectType(parent) || before.some((step) => step.parent === parent)) return [];
  return Object.values(parent.getFields())
    .filter(({ name }) => name !== 'edges')
    .map((it) => new Route([...before, { ...it, parent, guards: guardsOf(parent, it.name) }]));
}

// Subscriptions cannot be called over HTTP, and have tests of their own.
const all = [schema.getQueryType(), schema.getMutationType()].flatMap((root) => stepsFrom(root));

// Shortest first. Relations multiply the ways to a type, so only its shorter ones are followed.
const firstReachedIn = new Map<string, number>();
for (const route of all) {
  const type = getNamedType(route.field.type);
  const key = [type.name, route.isMutation, ...route.needs].join();
  const shortest = firstReachedIn.get(key) ?? route.steps.length;
  firstReachedIn.set(key, shortest);
  if (route.steps.length <= shortest + 2) all.push(...stepsFrom(type, route.steps));
}

const isDirect = (route: Route) =>
  route.steps.length === 1 || (!route.isMutation && route.needs.size < 2);

const byField = new Map<string, Route[]>();
for (const route of all) {
  const key = `${route.field.parent.name}.${route.field.name}`;
  route.alternatives = byField.get(key) ?? [];
  route.alternatives.push(route);
  byField.set(key, route.alternatives);
}

/**
 * The direct routes to each field, and one detour to a field that has none. Relations multiply the
 * routes, so those that are much longer than the shortest are left out.
 */
export const routes = all.filter((route) => {
  const shortest = route.alternatives.find(isDirect);
  if (!shortest) return route === route.alternatives[0];
  return isDirect(route) && route.steps.length <= shortest.steps.length + 1;
});

/** The route to the object that has the field. */
export const routeToParent = (route: Route) => new Route(route.steps.slice(0, -1));

/** Nothing if the app does not list the feature of ours that has this mutation. */
export const ourMutation = (name: string) =>
  routes.find((route) => route.isOurs && route.name === `Mutation.${name}`);

/** Our mutation for each shareable type, such as `shareProject`. */
export const shareMutations = routes.filter(
  ({ isOurs, name }) => isOurs && /^Mutation\.share\w+$/.test(name),
);
