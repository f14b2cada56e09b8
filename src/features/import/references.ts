import { isPublicClient, kindOfApp, misfits } from '../clients/client-rules.ts';
import type { Problem } from './import-format.ts';
import type { Outline } from './outline.ts';
import type { Stored } from './stored.ts';

type Path = Problem['path'];
type Key = string | undefined;

const FIELD_IN_FILE: Record<string, string> = {
  isGlobal: 'globalRoles',
  isOperator: 'operator',
  allowsTokenExchange: 'tokenExchange',
  isOutside: 'outside',
};

/** Everything that is wrong between a file's entries, or between them and the database. */
export function* referenceProblems(file: Outline, stored: Stored): Generator<Problem> {
  const roleNames = new Set(
    [...stored.roles, ...file.roles].map(({ name }) => name?.toLowerCase()),
  );
  const unknownRoles = (path: Path, names: Key[] = []) =>
    unknown(
      path,
      names.map((name) => name?.toLowerCase()),
      roleNames,
      'no such template role',
    );

  yield* templateProblems(file, stored);
  yield* repeated(['users'], file.users, 'email');
  for (const [u, { password, passwordHash }] of file.users.entries()) {
    if (password === undefined || passwordHash === undefined) continue;
    yield { path: ['users', u, 'passwordHash'], message: 'cannot be given along with password' };
  }
  yield* clientProblems(file, stored);
  for (const [c, client] of file.clients.entries()) {
    yield* unknownRoles(['clients', c, 'globalRoles'], client.globalRoles);
  }
  yield* organizationProblems(file, stored);
  for (const [o, organization] of file.organizations.entries()) {
    for (const holders of ['members', 'clients'] as const) {
      for (const [h, { roles }] of organization[holders].entries()) {
        yield* unknownRoles(['organizations', o, holders, h, 'roles'], roles);
      }
    }
  }
}

function* templateProblems(file: Outline, stored: Stored): Generator<Problem> {
  const keyOf = ({ resource, name }: { resource?: Key | null; name?: Key }) =>
    name === undefined ? undefined : JSON.stringify([resource ?? null, name]);
  const ofApis = file.apiResources.flatMap(({ indicator, permissions }) =>
    permissions.map(({ name }) => ({ resource: indicator, name })),
  );
  const known = new Set([...stored.permissions, ...file.permissions, ...ofApis].map(keyOf));

  yield* repeated(['permissions'], file.permissions, 'name');
  yield* repeated(['apiResources'], file.apiResources, 'indicator');
  for (const [a, { permissions }] of file.apiResources.entries()) {
    yield* repeated(['apiResources', a, 'permissions'], permissions, 'name');
  }
  const roles = file.roles.map((role) => ({ ...role, name: role.name?.toLowerCase() }));
  yield* repeated(['roles'], roles, 'name');
  for (const [r, { permissions, apiPermissions }] of roles.entries()) {
    const keys = { permissions: permissions.map((name) => ({ name })), apiPermissions };
    for (const [field, list] of Object.entries(keys)) {
      yield* unknown(['roles', r, field], list.map(keyOf), known, 'no such permission');
    }
  }
}

function* clientProblems(file: Outline, stored: Stored): Generator<Problem> {
  yield* repeated(['clients'], file.clients, 'id');
  const storedClients = new Map(stored.clients.map((client) => [client.id as Key, client]));
  for (const [c, { id, type, secret, ...given }] of file.clients.entries()) {
    if (!type) continue;
    const at = (field: string, message: string) => ({ path: ['clients', c, field], message });
    const existing = storedClients.get(id);
    if (existing?.ownerOrganizationId) yield at('id', "is a tenant's own client");
    if (existing && existing.type !== type) yield at('type', `cannot change from ${existing.type}`);
    if (isPublicClient(type) && secret !== undefined)
      yield at('secret', `is not for ${kindOfApp(type)}`);
    if (!isPublicClient(type) && secret === undefined && !existing)
      yield at('secret', 'must have a value');
    const settings = {
      redirectUris: given.redirectUris ?? existing?.redirectUris,
      postLogoutRedirectUris: given.postLogoutRedirectUris,
      isGlobal: given.globalRoles !== undefined,
      isOperator: given.operator,
      allowsTokenExchange: given.tokenExchange ?? existing?.allowsTokenExchange,
      isOutside: given.outside ?? existing?.isOutside,
      deviceFlow: given.deviceFlow ?? existing?.deviceFlow,
      appUrl: given.appUrl,
      idTokenAlgorithm: given.idTokenAlgorithm,
    };
    for (const [setting, reason] of misfits(type, settings)) {
      yield at(FIELD_IN_FILE[setting] ?? setting, reason);
    }
  }
}

function* organizationProblems(file: Outline, stored: Stored): Generator<Problem> {
  const emails = new Set([...stored.users, ...file.users].map(({ email }) => email));
  const shared = [
    ...stored.clients.filter((client) => !client.ownerOrganizationId),
    ...file.clients,
  ];
  const machines = new Set(shared.filter(({ type }) => type === 'machine').map(({ id }) => id));
  const storedIds = new Set<Key>(stored.organizations.map(({ id }) => id));
  const idsBySlug = new Map<Key, string>(stored.organizations.map(({ id, slug }) => [slug, id]));
  const organizations = file.organizations.map((organization) => ({
    ...organization,
    id: organization.id ?? idsBySlug.get(organization.slug),
  }));

  yield* repeated(['organizations'], organizations, 'slug');
  yield* repeated(['organizations'], organizations, 'id');
  for (const [o, { id, slug, members, clients }] of organizations.entries()) {
    const at = (...path: Path) => ['organizations', o, ...path];
    if (id !== (idsBySlug.get(slug) ?? id)) {
      yield { path: at('slug'), message: 'belongs to an organization with another id' };
    }
    // A stored organization has its owner, and an import takes nothing away.
    const hasOwner = members.some(({ roles }) => roles.some((r) => r?.toLowerCase() === 'owner'));
    if (!hasOwner && !storedIds.has(id)) {
      yield { path: at('members'), message: 'no member has the role "owner"' };
    }
    yield* repeated(at('members'), members, 'email');
    yield* repeated(at('clients'), clients, 'id');
    yield* unknown(
      at('members'),
      members.map((m) => m.email),
      emails,
      'no such user',
      'email',
    );
    yield* unknown(
      at('clients'),
      clients.map((c) => c.id),
      machines,
      'no such machine client',
      'id',
    );
  }
}

function* unknown(path: Path, keys: Key[], known: Set<Key>, message: string, ...field: string[]) {
  for (const [index, key] of keys.entries()) {
    if (key !== undefined && !known.has(key)) yield { path: [...path, index, ...field], message };
  }
}

function* repeated<Field extends string>(
  path: Path,
  entries: Partial<Record<Field, Key>>[],
  field: Field,
): Generator<Problem> {
  const firstSeen = new Map<Key, number>();
  for (const [index, { [field]: key }] of entries.entries()) {
    const first = firstSeen.get(key);
    if (first === undefined) firstSeen.set(key, index);
    else if (key !== undefined) {
      yield { path: [...path, index, field], message: `repeats that of entry ${first}` };
    }
  }
}
