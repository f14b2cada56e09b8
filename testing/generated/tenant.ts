import { randomUUID } from 'node:crypto';
import { expect } from '@jest/globals';
import { getNamedType, isInterfaceType, isObjectType, type GraphQLType } from 'graphql';
import pluralize from 'pluralize';
import type { Environment } from '../../src/platform/settings/settings.ts';
import type { Api } from '../api.ts';
import { useApp, type TestApp } from '../app.ts';
import { createUser, selectId, type TestMember, type TestUser } from '../fixtures.ts';
import { unique } from '../unique.ts';
import { inputsOf, variablesFor, type Named } from './arguments.ts';
import { fillTables, targetOf } from './fill-tables.ts';
import { routes, routeToParent, shareMutations, type Route } from './routes.ts';
import { seeds, type Tenant } from './samples.ts';

export interface FilledTenant extends Named {
  /** Of one of each kind of thing that it has. */
  ids: string[];
  /** Why tables have stayed empty. */
  unfilled: string[];
  addMember: (email: string, roles: string[]) => Promise<void>;
  operator?: Api;
}

type IdsByNoun = Map<string, string>;

/** An app that runs no jobs, so that only a request can change its database. */
export const useQuietApp = (env: Environment = {}) =>
  useApp({
    env: { WEBHOOK_ALLOW_LOOPBACK: 'on', SSO_ALLOW_LOOPBACK: 'on', ...env, WORKER: 'off' },
  });

export const creators = routes.filter(
  ({ name, needs, isOurs }) =>
    /^Mutation\.(create|invite|test)\w+$/.test(name) &&
    needs.has('requiresOrgScope') &&
    // Those make a page at Stripe, and nothing here.
    !(isOurs && name.endsWith('Session')),
);

function fieldsOf(type: GraphQLType) {
  const named = getNamedType(type);
  return isObjectType(named) || isInterfaceType(named) ? named.getFields() : {};
}

/** Selects the id of the result, or of the thing that it wraps. */
function idSelection(type: GraphQLType) {
  const fields = fieldsOf(type);
  if (fields.id) return 'id';
  const inner = Object.values(fields).find((field) => fieldsOf(field.type).id);
  return inner ? `${inner.name} { id }` : '__typename';
}

type Created = { id?: string } & Record<string, { id?: string } | null>;

const idIn = (result: Created) => result.id ?? Object.values<{ id?: string } | null>(result)[0]?.id;
const singular = (table: string) => pluralize.singular(table).replaceAll('_', '');

/** The id of nothing. */
export const UNKNOWN_ID: string = randomUUID();

/** Finds the id of what a name such as `deleteRole` or `roleIds` speaks of, by the first name that fits. */
export const idAmong =
  (idsByNoun: IdsByNoun) =>
  (...names: string[]) => {
    const nouns = [...idsByNoun.keys()].sort((a, b) => b.length - a.length);
    // A secret is rotated by the id of the thing that has it.
    const subjects = names.map((name) => name.replace(/Secret$/, '').toLowerCase());
    const [noun = ''] = subjects.flatMap(
      (subject) => nouns.find((it) => subject.includes(it)) ?? [],
    );
    return idsByNoun.get(noun) ?? UNKNOWN_ID;
  };

async function createOrganizationFor(app: TestApp, user: TestUser) {
  const organization = { id: randomUUID(), slug: unique('org'), name: unique('Organization ') };
  const members = [{ email: user.email, roles: ['owner'] }];
  await app.import({ organizations: [{ ...organization, members }] });
  const memberId = await selectId(app, 'SELECT id FROM members WHERE organization_id = $1', [
    organization.id,
  ]);
  const roleId = await selectId(app, `SELECT id FROM roles WHERE built_in = 'member'`);
  const api = await user.session.organization(organization.id);
  return { ...organization, roleId, owner: { ...user, memberId, api } };
}

export function createHeldOrganization(app: TestApp, founderId: string) {
  return selectId(
    app,
    `WITH held AS (INSERT INTO organizations (slug, name, closed_at) VALUES ($1, 'Held', now()) RETURNING id)
     INSERT INTO organization_founders SELECT id, $2 FROM held RETURNING organization_id AS id`,
    [unique('held'), founderId],
  );
}

/**
 * An organization with one of everything that the API can create, and a `guest` who is invited.
 * New users are slow to make, because of their passwords, so `people` can name existing ones.
 */
export async function createTenant(
  app: TestApp,
  people: { owner?: TestUser; guest?: TestUser } = {},
): Promise<FilledTenant> {
  const guest = people.guest ?? (await createUser(app));
  const organization = await createOrganizationFor(app, people.owner ?? (await createUser(app)));
  const { id, slug, name, owner } = organization;
  const ids = new Map([
    ['organization', id],
    ['user', guest.id],
    ['role', organization.roleId],
    ['heldorganization', await createHeldOrganization(app, guest.id)],
  ]);
  const tenant = {
    ...organization,
    app,
    guest: { ...guest, api: await guest.session.account() },
    addMember: (email: string, roles: string[]) =>
      app.import({ organizations: [{ id, slug, name, members: [{ email, roles }] }] }),
    idFor: idAmong(ids),
  };

  const colleague = { email: `${unique()}@example.com`, name: 'Colleague' };
  await app.import({ users: [colleague] });
  await tenant.addMember(colleague.email, ['member']);

  const memberId = await selectId(
    app,
    'SELECT id FROM members WHERE organization_id = $1 AND id <> $2',
    [id, owner.memberId],
  );
  ids.set('member', memberId);

  const created: IdsByNoun = new Map();
  async function learnIds() {
    const rows = (await rowsOf(app, id)).filter((row) => row.id !== owner.memberId);
    for (const row of rows) ids.set(singular(row.table), row.id);
    for (const [noun, createdId] of created) ids.set(noun, createdId);
    nameRelations(app, ids);
  }

  nameRelations(app, ids);
  for (const seed of seeds) await seed(tenant);
  // One may need what a later one makes, so those that are refused get another turn.
  let waiting = creators;
  for (let before: Route[] = []; waiting.length !== before.length;) {
    [before, waiting] = [waiting, []];
    for (const route of before) {
      const result = await create(tenant, route);
      const noun = /^create(\w+)/.exec(route.field.name)?.[1]?.toLowerCase();
      const createdId = result && idIn(result);
      if (!result) waiting.push(route);
      else if (noun && createdId) for (const map of [ids, created]) map.set(noun, createdId);
    }
    if (waiting.length === 0) break;
    await learnIds();
  }
  expect(waiting.filter(({ isOurs }) => isOurs).map(({ name }) => name)).toEqual([]);
  const unfilled = await fillTables(app, id, {
    members: memberId,
    users: guest.id,
    roles: organization.roleId,
  });
  await learnIds();
  for (const route of shareMutations) {
    const share = await create(tenant, route);
    if (share?.id) ids.set(`resultof${route.field.name.toLowerCase()}`, share.id);
  }
  return { ...tenant, unfilled, ids: [...new Set([...ids.values(), owner.id, owner.memberId])] };
}

export async function create(tenant: Tenant, route: Route) {
  const address = inputsOf(route).find((input) => input.name === 'email');
  const variables = variablesFor(
    route,
    tenant,
    address && { ...address, value: tenant.guest.email },
  );
  const selection = idSelection(route.field.type);
  const { data } = await tenant.owner.api.attempt(route.document(selection), variables);
  return route.valuesIn(data)[0] as Created | null | undefined;
}

/** A new member with a role of every permission but `manage:restricted`, and no share. */
export async function addOutsider(tenant: FilledTenant): Promise<TestMember> {
  const { app, id } = tenant;
  const user = await createUser(app);
  await tenant.addMember(user.email, []);
  const memberId = await selectId(
    app,
    `WITH role AS (INSERT INTO roles (organization_id, name) VALUES ($1, $3) RETURNING id),
       granted AS (
         INSERT INTO role_permissions (organization_id, role_id, permission_id)
         SELECT $1, role.id, p.id FROM role, permissions p WHERE p.resource IS NULL AND p.name <> 'manage:restricted'
       )
     INSERT INTO member_roles (organization_id, member_id, role_id)
     SELECT $1, m.id, role.id FROM role, members m WHERE (m.organization_id, m.user_id) = ($1, $2)
     RETURNING member_id AS id`,
    [id, user.id, unique('role')],
  );
  return { ...user, memberId, api: await user.session.organization(id) };
}

/** Lets `assigneeId` find a member's id, where an entity has a relation of that name. */
function nameRelations(app: TestApp, ids: IdsByNoun) {
  for (const { columns, isJunction } of app.platform.database.dataSource.entityMetadatas) {
    for (const column of isJunction ? [] : columns) {
      const [target, noun] = [
        targetOf(column),
        column.propertyName.replace(/Id$/, '').toLowerCase(),
      ];
      const id =
        target && target.tableName !== 'organizations' && ids.get(singular(target.tableName));
      if (id && !ids.has(noun)) ids.set(noun, id);
    }
  }
}

/** The table and id of each row that belongs to the organization. */
export async function rowsOf(app: TestApp, organizationId: string) {
  const tables = await app.sql<{ table_name: string; column_name: string }>(
    `SELECT table_name, column_name FROM information_schema.columns
     JOIN information_schema.tables USING (table_schema, table_name)
     WHERE table_schema = 'public' AND table_type = 'BASE TABLE' AND column_name LIKE '%organization_id'`,
  );
  const selects = tables.map(
    ({ table_name: table, column_name: column }) =>
      `SELECT '${table}' AS table, to_jsonb(t) ->> 'id' AS id FROM "${table}" t WHERE ${column} = $1`,
  );
  const rows = await app.sql<{ table: string; id: string }>(selects.join(' UNION '), [
    organizationId,
  ]);
  return rows.filter(({ id }) => id);
}

/** The tenant's caller whom the route's guards let through. */
export function callerFor({ needs }: Route, tenant: FilledTenant): Api {
  if (needs.has('requiresOperator') && tenant.operator) return tenant.operator;
  return needs.has('requiresAccount') ? tenant.guest.api : tenant.owner.api;
}

interface Outcome {
  /** `OK`, `NULL` for an empty answer without an error, or the error's code. */
  code: string;
  hasValue: boolean;
  values: unknown[];
  /** These two say which input was refused. */
  field?: string;
  fields?: unknown[];
  requiredApiPermissions?: unknown[];
}

/** No caller who has the right to a field may get these. */
export const FAULTS = [
  'UNAUTHENTICATED',
  'INTERNAL_SERVER_ERROR',
  'QUERY_TOO_COMPLEX',
  'BAD_REQUEST',
];

export async function call(api: Api, route: Route, variables: object): Promise<Outcome> {
  const { data, errors = [] } = await api.attempt(route.document(route.telltale), variables);
  const values = route.valuesIn(data).filter((value) => value !== null);
  const hasValue = values.length > 0;
  return { code: hasValue ? 'OK' : 'NULL', ...errors[0]?.extensions, hasValue, values };
}

/** This route, or if it leads to no object in this tenant, another to the same field that does. */
export async function usable(route: Route, tenant: FilledTenant) {
  if (route.steps.length === 1 || route.isMutation || route.needs.size > 1) return route;
  const others = route.alternatives.filter(
    (it) => !it.isMutation && [...it.needs].join() === [...route.needs].join(),
  );
  for (const candidate of [route, ...others]) {
    const parent = routeToParent(candidate);
    const { values } = await call(callerFor(route, tenant), parent, variablesFor(parent, tenant));
    if (values.flat().length > 0) return candidate;
  }
  throw new Error(
    `Nothing leads to ${route.name}. Make it in the seed of a samples file.\n${tenant.unfilled.join('\n')}`,
  );
}

/** Removing what a list does not have is harmless. */
export const isRemoval = (name: string) => /^remove[A-Z]\w*s$/.test(name);

/** How a field answers an id that is not the caller's to use. A filter simply finds nothing. */
export function unknownIdCode(route: Route, input: { name: string }) {
  if (isRemoval(input.name))
    return route.isOurs ? /^OK$/ : /^(OK|NOT_FOUND|BAD_USER_INPUT|CONFLICT)$/;
  const isFilter = input.name !== 'id' && route.telltale === 'totalCount';
  if (!isFilter && (route.isOurs || input.name === 'id'))
    return route.isMutation ? /^NOT_FOUND$/ : /^(NOT_FOUND|NULL)$/;
  return route.isMutation
    ? /^(NOT_FOUND|BAD_USER_INPUT|CONFLICT)$/
    : /^(NOT_FOUND|BAD_USER_INPUT|NULL|OK)$/;
}
