import { Any, IsNull } from 'typeorm';
import { z } from 'zod';
import { laterPermissions } from '../../platform/auth/permissions.ts';
import {
  type Context,
  isUuid,
  lacksPermissions,
  list,
  notFound,
  parseInput,
  type Db,
  type Platform,
  type RequestContext,
} from '../../platform/index.ts';
import { idsOf, roleChanges, type RoleHolders } from './role-holders.ts';
import {
  missingFrom,
  permissionsOfRole,
  permissionsOfRoles,
  type PermissionSet,
} from './role-permissions.ts';
import { Role } from './role.entity.ts';
import { ownerRole } from './template.service.ts';

// No way up: nobody grants, takes away or edits more than they hold. Every such path calls in here.

/** A token for this API cannot carry another API's scopes, so for those the roles alone decide. */
export function assertMayDelegate(ctx: RequestContext, ...wanted: PermissionSet[]): void {
  const { permissions, granted } = ctx.access;
  const missing = missingFrom({ ...granted, permissions: [...permissions] }, wanted);
  const names = [
    ...missing.permissions,
    ...missing.apiPermissions.map(({ resource, name }) => `${name} (of ${resource})`),
  ];
  if (names.length === 0) return;
  throw lacksPermissions(
    ctx,
    missing.permissions,
    `You cannot grant or take away what you do not hold: ${names.join(', ')}.`,
    { requiredApiPermissions: missing.apiPermissions },
  );
}

/** For the roles that are being given, together with those that the target already has. */
export async function assertMayDelegateRoles(
  ctx: RequestContext,
  roleIds: readonly string[],
  { toCaller = false } = {},
): Promise<void> {
  const needed = await (toCaller
    ? permissionsOfRoles(ctx.db, roleIds)
    : neededToGive(ctx.platform, ctx.db, roleIds));
  // An older app cannot have named these in its scope, so it is enough that the roles hold them.
  const granted = laterPermissions(ctx.platform.catalogue).filter((name) =>
    ctx.access.granted.permissions.includes(name),
  );
  assertMayDelegate(ctx, ...needed.map((set) => without(set, granted)));
}

/** What each role asks of whoever gives it to another. The owner's asks no more than it always has. */
export async function neededToGive({ catalogue }: Platform, db: Db, roleIds: readonly string[]) {
  const [granted, owner] = await Promise.all([permissionsOfRoles(db, roleIds), ownerRole(db)]);
  return granted.map((set, index) =>
    roleIds[index] === owner.id ? without(set, laterPermissions(catalogue)) : set,
  );
}

const without = (set: PermissionSet, names: string[]): PermissionSet => ({
  ...set,
  permissions: set.permissions.filter((name) => !names.includes(name)),
});

/** The permissions of these roles that the caller may give without having them in its token. */
export async function sparedPermissions(ctx: RequestContext, roleIds: readonly string[]) {
  const roles = await permissionsOfRoles(ctx.db, roleIds);
  return laterPermissions(ctx.platform.catalogue).filter(
    (name) =>
      !ctx.access.permissions.has(name) && roles.some((it) => it.permissions.includes(name)),
  );
}

/** Checks ids that a user sent: each is a template role's or, if one is named, that organization's. */
export async function existingRoleIds(
  db: Db,
  given: readonly string[],
  organizationId?: string,
): Promise<string[]> {
  const rules = z.object({ roleIds: list(z.string().toLowerCase()) });
  const { roleIds } = parseInput(rules, { roleIds: given });
  const id = Any(roleIds.filter(isUuid));
  const count = await db.countBy(Role, [
    { id, organizationId: IsNull() },
    ...(organizationId ? [{ id, organizationId }] : []),
  ]);
  if (count < roleIds.length) throw notFound('Role');
  return roleIds;
}

/** The ids of the roles to give, once it is clear that the caller may give them to this target. */
export async function rolesToGive(
  ctx: RequestContext,
  given: readonly string[],
  target?: { id: string; userId?: string; roles: readonly { id: string }[] },
): Promise<string[]> {
  const roleIds = await existingRoleIds(ctx.db, given, ctx.organizationId);
  const toCaller = (target?.userId ?? target?.id) === ctx.caller.id;
  await assertMayDelegateRoles(ctx, [...roleIds, ...idsOf(target?.roles ?? [])], { toCaller });
  return roleIds;
}

/** For a thing that gives its roles to whoever joins by it. Returns the difference, if there is one. */
export async function replaceRolesToGive(
  ctx: RequestContext,
  holders: RoleHolders,
  holder: { id: string; organizationId: string; roleIds: readonly string[] },
  given: readonly string[],
) {
  const roleIds = await existingRoleIds(ctx.db, given, ctx.organizationId);
  await assertMayDelegateRoles(ctx, [...roleIds, ...holder.roleIds]);
  const changes = roleChanges(
    holder.roleIds.map((id) => ({ id })),
    roleIds,
  );
  if (changes) await holders.set(ctx.db, holder, roleIds);
  return changes;
}

/** The owner role holds every permission that there is. */
export const everyPermission = async (db: Db) => permissionsOfRole(db, (await ownerRole(db)).id);

/** For a change that could let the caller in as anyone. It asks what making an owner does. */
export const neededToMakeOwners = async ({ platform, db }: Context) =>
  without(await everyPermission(db), laterPermissions(platform.catalogue));
