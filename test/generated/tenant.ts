import { randomUUID } from 'node:crypto';
import { getNamedType, isObjectType } from 'graphql';
import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { createUser } from '../support/fixtures.ts';
import { inputsOf, variablesFor } from './arguments.ts';
import { routes } from './routes.ts';

/** An app that runs no jobs, so that only a request can change its database. */
export const useQuietApp = () => useApp({ env: { WORKER: 'off', WEBHOOK_ALLOW_LOOPBACK: 'on' } });

const creators = routes.filter(
  ({ name, needs }) =>
    /^Mutation\.(create|invite|test)\w+$/.test(name) && needs.has('requiresOrgScope'),
);

/** Selects the id of the result, or of the thing that it wraps. */
function idSelection(type) {
  const fields = isObjectType(type) ? type.getFields() : {};
  if (fields.id) return 'id';
  const inner = Object.values(fields).find((field) => getNamedType(field.type).getFields?.().id);
  return inner ? `${inner.name} { id }` : '__typename';
}

const idIn = (result) => result.id ?? Object.values(result)[0].id;
const singular = (table) => table.replaceAll('_', '').replace(/ies$/, 'y').replace(/s$/, '');

/** Finds the id of what a name such as `deleteProject` or `roleIds` speaks of. */
export const idAmong = (idsByNoun) => (name) => {
  // A secret is rotated by the id of the thing that has it.
  const subject = name.replace(/Secret$/, '').toLowerCase();
  const nouns = [...idsByNoun.keys()].filter((noun) => subject.includes(noun));
  return idsByNoun.get(nouns.sort((a, b) => b.length - a.length)[0]) ?? randomUUID();
};

async function createOrganizationFor(app, user) {
  const organization = { id: randomUUID(), slug: unique('org'), name: unique('Organization ') };
  const members = [{ email: user.email, roles: ['owner'] }];
  await app.import({ organizations: [{ ...organization, members }] });
  const [{ memberId, roleId }] = await app.sql(
    `SELECT m.id AS "memberId", r.id AS "roleId" FROM members m, roles r
     WHERE m.organization_id = $1 AND r.built_in = 'member'`,
    [organization.id],
  );
  const api = await user.session.organization(organization.id);
  return { ...organization, roleId, owner: { ...user, memberId, api } };
}

/**
 * An organization with one of everything that the API can create, and a `guest` who is invited.
 * New users are slow to make, because of their passwords, so `people` can name existing ones.
 */
export async function createTenant(app, people = {}) {
  const guest = people.guest ?? (await createUser(app));
  const organization = await createOrganizationFor(app, people.owner ?? (await createUser(app)));
  const { id, slug, name, owner } = organization;
  const ids = new Map([
    ['organization', id],
    ['user', guest.id],
    ['role', organization.roleId],
  ]);
  const tenant = {
    ...organization,
    app,
    guest: { ...guest, api: await guest.session.account() },
    addMember: (email, roles) =>
      app.import({ organizations: [{ id, slug, name, members: [{ email, roles }] }] }),
    idFor: idAmong(ids),
  };

  const colleague = { email: `${unique()}@example.com`, name: 'Colleague' };
  await app.import({ users: [colleague] });
  await tenant.addMember(colleague.email, ['member']);

  const created = new Map();
  for (const route of creators) {
    const address = inputsOf(route).find((input) => input.name === 'email');
    const variables = variablesFor(route, tenant, address && { ...address, value: guest.email });
    const selection = idSelection(getNamedType(route.field.type));
    const [result] = route.valuesIn(await owner.api.request(route.document(selection), variables));
    const noun = /^create(\w+)/.exec(route.field.name)?.[1].toLowerCase();
    if (noun && idIn(result)) for (const map of [ids, created]) map.set(noun, idIn(result));
  }

  const rows = (await rowsOf(app, id)).filter((row) => row.id !== owner.memberId);
  for (const row of rows) ids.set(singular(row.table), row.id);
  for (const [noun, createdId] of created) ids.set(noun, createdId);
  return { ...tenant, ids: [...new Set([...ids.values(), owner.id, owner.memberId])] };
}

/** The table and id of each row that belongs to the organization. */
async function rowsOf(app, organizationId) {
  const tables = await app.sql(
    `SELECT table_name, column_name FROM information_schema.columns
     WHERE table_schema = 'public' AND column_name LIKE '%organization_id'`,
  );
  const selects = tables.map(
    ({ table_name: table, column_name: column }) =>
      `SELECT '${table}' AS table, to_jsonb(t) ->> 'id' AS id FROM ${table} t WHERE ${column} = $1`,
  );
  return (await app.sql(selects.join(' UNION '), [organizationId])).filter(({ id }) => id);
}

/** The tenant's caller whom the route's guards let through. */
export function callerFor({ needs }, tenant) {
  if (needs.has('requiresOperator')) return tenant.operator;
  return needs.has('requiresAccount') ? tenant.guest.api : tenant.owner.api;
}

/** `OK`, `NULL` for an empty answer without an error, or the error's code. */
export async function call(api, route, variables) {
  const { data, errors = [] } = await api.attempt(route.document(), variables);
  const hasValue = route.valuesIn(data).some((value) => value !== null);
  return { code: hasValue ? 'OK' : 'NULL', ...errors[0]?.extensions, hasValue };
}

/** How a field answers an id that is not the caller's to use. */
export const unknownIdCode = (route) => (route.isMutation ? /^NOT_FOUND$/ : /^(NOT_FOUND|NULL)$/);
