import { forbidden, type OrganizationContext, type RequestContext } from '../../platform/index.ts';
import {
  hasNoPermissions,
  missingFrom,
  neededToMakeOwners,
  permissionsOfRoles,
  type PermissionSet,
} from '../roles/index.ts';
import type { Directory } from './directory.entity.ts';

// No way up: a directory's token gives and takes away no more than whoever fetched it could.

export async function ceilingOf(ctx: RequestContext): Promise<PermissionSet | null> {
  const { access } = ctx;
  const granted = {
    permissions: [...access.permissions],
    apiPermissions: access.granted.apiPermissions,
  };
  // No list, so that it also covers the permissions that come later.
  return hasNoPermissions(missingFrom(granted, [await neededToMakeOwners(ctx)])) ? null : granted;
}

export async function assertBelowCeiling(
  ctx: OrganizationContext,
  directory: Directory,
  roleIds: readonly string[],
  permissions: string[] = [],
): Promise<void> {
  const refusal = await ceilingRefusal(ctx, directory, () => roleIds, permissions);
  if (refusal) throw refusal;
}

/** Most tokens have no ceiling, and so need not find the roles. */
export async function ceilingRefusal(
  { db }: OrganizationContext,
  { ceiling }: Directory,
  findRoleIds: () => readonly string[] | Promise<string[]>,
  permissions: string[] = [],
) {
  if (!ceiling) return undefined;
  const missing = missingFrom(ceiling, [
    ...(await permissionsOfRoles(db, await findRoleIds())),
    { permissions, apiPermissions: [] },
  ]);
  if (hasNoPermissions(missing)) return undefined;
  const names = [...missing.permissions, ...missing.apiPermissions.map(({ name }) => name)];
  return forbidden(
    `Whoever fetched the directory's token did not hold ${names.join(', ')}. Someone who does must rotate it.`,
  );
}
