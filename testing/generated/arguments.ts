import { getNamedType, getNullableType, isEnumType, isInputObjectType } from 'graphql';
import { isListType, isNonNullType } from 'graphql';
import { unique } from '../unique.ts';
import { shareMutations, type Input, type Route, type Step } from './routes.ts';
import { alwaysGiven, samples, type Tenant } from './samples.ts';

/** A tenant, with the things that have a name in place of an id: by kind, then by argument. */
export type Named = Tenant & { keys?: Record<string, Record<string, unknown>> };

/** Valid text by the argument's name. A feature names its own formats in a samples file. */
const TEXTS: [RegExp, (tenant: Tenant) => string][] = [
  [/email$/i, () => `${unique()}@example.com`],
  [/password$/i, (tenant) => tenant.guest.password],
  [/^(permissions|scopes)$/, () => 'read:members'],
  [/^indicator$/, () => `urn:example:${unique()}`],
  [/^eventTypes$/, () => 'member.added'],
  // The app under test, so that nothing is ever sent anywhere else.
  [/ur[li]s?$/i, (tenant) => `https://localhost:${tenant.app.config.PORT}/${unique()}`],
];

/** Optional inputs that mean something only together with another. */
const COMPANIONS: Record<string, string> = {
  globalRoleIds: 'isGlobal',
  addGlobalRoleIds: 'isGlobal',
};

/** For a thing that has a name in place of an id: `deletePermission(name)` takes one that exists. */
function existingKey({ name, step }: Input, tenant: Named) {
  const kind = /^(?:update|delete|set)(\w+)/.exec(step.name)?.[1] ?? '';
  return tenant.keys?.[kind]?.[name];
}

/** The names that may say what an id is of: `id` is of what its field speaks of, or returns. */
function subjectsOf(name: string, step: Step) {
  if (!/^ids?$/.test(name)) return [name];
  const returned = getNamedType(step.type).name;
  return step.name.toLowerCase().includes(returned.toLowerCase())
    ? [returned, step.name]
    : [step.name, returned];
}

const textFor = (input: Input, tenant: Named) =>
  existingKey(input, tenant) ??
  TEXTS.find(([pattern]) => pattern.test(input.name))?.[1](tenant) ??
  unique();

/** Any other scalar gets text. */
const SCALARS: Record<string, (input: Input, tenant: Tenant) => unknown> = {
  ID: ({ name, step }, tenant) => tenant.idFor(...subjectsOf(name, step)),
  Int: () => 1,
  Float: () => 1,
  Boolean: () => true,
  DateTime: () => new Date(Date.now() + 3_600_000).toISOString(),
  CalendarDate: () => '2030-01-31',
  Decimal: () => '1.50',
  JSONObject: () => ({}),
};

function fieldsOf(input: Input): Input[] {
  const named = getNamedType(input.type);
  const fields = isInputObjectType(named) ? Object.values(named.getFields()) : [];
  return fields.map(({ name, type }) => ({ name, type, step: input.step }));
}

export interface PlacedInput extends Input {
  path: string[];
  typeName: string;
}

/** Every argument of the route's last field, and every input field inside one. */
export function inputsOf(route: Route): PlacedInput[] {
  const within = (input: Input, path: string[]): PlacedInput[] => [
    { ...input, path, typeName: getNamedType(input.type).name },
    ...fieldsOf(input).flatMap((field) => within(field, [...path, field.name])),
  ];
  return route.variables
    .filter(({ step }) => step === route.field)
    .flatMap((arg) => within(arg, [arg.variable]));
}

/** Valid variables with the tenant's own ids, but for `replaced.value` at `replaced.path`. */
export function variablesFor(
  route: Route,
  tenant: Named,
  replaced: { path: string[]; value?: unknown } = { path: [] },
) {
  function objectOf(inputs: Input[], [next = '', ...rest]: string[]): Record<string, unknown> {
    const entries = inputs.flatMap((input): [string, unknown][] => {
      const key = input.variable ?? input.name;
      if (key === next) return [[key, valueOf(input, rest, rest.length === 0)]];
      // Small pages, or lists within lists would be over the cost limit.
      if (input.isOnTheWay && input.name === 'first') return [[key, 5]];
      // A share is with a member or with a team.
      const isWithTeam =
        shareMutations.includes(route) && next === 'teamId' && replaced.value !== null;
      if (isWithTeam && key === 'memberId') return [];
      const isNeeded =
        isNonNullType(input.type) ||
        key === COMPANIONS[next] ||
        alwaysGiven.includes(`${input.step.name}.${key}`);
      return isNeeded ? [[key, valueOf(input, [], false)]] : [];
    });
    return Object.fromEntries(entries);
  }

  function valueOf(input: Input, path: string[], isReplaced: boolean): unknown {
    if (isReplaced && replaced.value === null) return null;
    const item = isReplaced ? replaced.value : itemOf(input, path);
    return isListType(getNullableType(input.type)) ? [item] : item;
  }

  function itemOf(input: Input, path: string[]): unknown {
    const type = getNamedType(input.type);
    const sample = samples[`${input.step.name}.${input.name}`] ?? samples[input.name];
    if (sample && path.length === 0) return sample(tenant);
    if (isInputObjectType(type)) return objectOf(fieldsOf(input), path);
    if (isEnumType(type)) return type.getValues()[0]?.name;
    return (SCALARS[type.name] ?? textFor)(input, tenant);
  }

  return objectOf(route.variables, replaced.path);
}
