import { getDirective } from '@graphql-tools/utils';
import { buildSchema, getNamedType, isLeafType, isObjectType } from 'graphql';
import { currentSchema } from '../../scripts/current-schema.ts';

const schema = buildSchema(currentSchema());

const GUARDS = schema
  .getDirectives()
  .map(({ name }) => name)
  .filter((name) => name.startsWith('requires'));

/** A field has its own guards, its type's, and those that the type's interfaces declare. */
function guardsOf(type, field) {
  const holders = [type, ...type.getInterfaces()].flatMap((t) => [t, t.getFields()[field.name]]);
  return GUARDS.flatMap((name) =>
    holders
      .flatMap((holder) => (holder && getDirective(schema, holder, name)) ?? [])
      .map(({ scopes = [] }) => ({ name, scopes })),
  );
}

/** One way from a root to a field. Each step is a field, with its `parent` type and `guards`. */
class Route {
  constructor(readonly steps) {
    this.field = steps.at(-1);
    this.isMutation = steps[0].parent === schema.getMutationType();
    this.name = [steps[0].parent.name, ...steps.map(({ name }) => name)].join('.');
    this.needs = new Set(steps.flatMap(({ guards }) => guards.map(({ name }) => name)));
    this.needs.delete('requiresToken');
  }

  /** The arguments of all steps. Those on the way get a prefix, so that no names clash. */
  get variables() {
    return this.steps.flatMap((step) =>
      step.args.map((arg) => ({
        ...arg,
        step,
        variable: step === this.field ? arg.name : `${step.name}_${arg.name}`,
      })),
    );
  }

  document(selection = '__typename') {
    const inBrackets = (items) => (items.length > 0 ? `(${items.join(', ')})` : '');
    const body = this.steps.reduceRight((inner, step) => {
      const own = this.variables.filter((arg) => arg.step === step);
      const call = step.name + inBrackets(own.map((arg) => `${arg.name}: $${arg.variable}`));
      return isLeafType(getNamedType(step.type)) ? call : `${call} { ${inner} }`;
    }, selection);
    const declared = inBrackets(this.variables.map((arg) => `$${arg.variable}: ${arg.type}`));
    return `${this.isMutation ? 'mutation' : 'query'} ${declared} { ${body} }`;
  }

  /** What an answer holds for the field: one value for each object that the route leads to. */
  valuesIn(data) {
    return this.steps.reduce(
      (objects, { name }) => objects.flat().flatMap((object) => (object ? [object[name]] : [])),
      [data],
    );
  }
}

function routesFrom(parent, before = []) {
  if (!isObjectType(parent) || before.some((step) => step.parent === parent)) return [];
  return Object.values(parent.getFields())
    .filter(({ name }) => name !== 'edges')
    .flatMap((field) => {
      const steps = [...before, { ...field, parent, guards: guardsOf(parent, field) }];
      return [new Route(steps), ...routesFrom(getNamedType(field.type), steps)];
    });
}

// Subscriptions cannot be called over HTTP, and have tests of their own.
const all = [schema.getQueryType(), schema.getMutationType()].flatMap((root) => routesFrom(root));

const isDirect = (route) => route.steps.length === 1 || (!route.isMutation && route.needs.size < 2);
const sameField = (a, b) => a.field.parent === b.field.parent && a.field.name === b.field.name;

/** Every direct route to every field, and one detour to each field that has no direct route. */
export const routes = all.filter((route) => {
  const alternatives = all.filter((other) => sameField(route, other));
  return alternatives.some(isDirect) ? isDirect(route) : route === alternatives[0];
});
