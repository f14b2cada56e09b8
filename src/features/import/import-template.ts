import { IsNull } from 'typeorm';
import { type Context, changedFields, recordEvent } from '../../platform/index.ts';
import { insertApiResource, renameApiResource } from '../roles/api-resources.ts';
import { templateRoleCreated, templateRoleUpdated } from '../roles/events.ts';
import { addPermissions } from '../roles/role-permissions.ts';
import { Role } from '../roles/role.entity.ts';
import { describePermission, insertPermission } from '../roles/template.service.ts';
import type { ImportFile } from './import-format.ts';

export type RoleIdsOf = (names: readonly string[]) => string[];

/** Stores permissions, APIs and template roles, and returns the way from role names to ids. */
export async function importTemplate(ctx: Context, file: ImportFile): Promise<RoleIdsOf> {
  for (const { indicator, name } of file.apiResources) {
    const isNew = await insertApiResource(ctx, indicator, name);
    if (!isNew) await renameApiResource(ctx, indicator, name);
  }
  const ofApis = file.apiResources.flatMap(({ indicator, permissions }) =>
    permissions.map((permission) => ({ ...permission, resource: indicator })),
  );
  for (const permission of [...file.permissions, ...ofApis]) {
    const isNew = await insertPermission(ctx, permission);
    if (!isNew && permission.description !== undefined) await describePermission(ctx, permission);
  }

  const stored = await ctx.db.findBy(Role, { organizationId: IsNull() });
  const roles = new Map(stored.map((role) => [role.name.toLowerCase(), role]));
  for (const given of file.roles) {
    const key = given.name.toLowerCase();
    roles.set(key, await importRole(ctx, given, roles.get(key)));
  }
  return (names) => names.flatMap((name) => roles.get(name.toLowerCase())?.id ?? []);
}

async function importRole(
  ctx: Context,
  { name, description, ...permissionSet }: ImportFile['roles'][number],
  existing: Role | undefined,
): Promise<Role> {
  const db = ctx.acrossTenants;
  const role = existing ?? (await db.save(db.create(Role, { name, description })));
  const changed = changedFields(role, { description });
  if (changed) await db.update(Role, { id: role.id }, changed);
  const added = await addPermissions(db, role.id, permissionSet);
  if (!existing || changed || added > 0) {
    await recordEvent(ctx, existing ? templateRoleUpdated : templateRoleCreated, {
      organizationId: null,
      targetId: role.id,
      changes: { name: role.name, description, added: permissionSet },
    });
  }
  return role;
}
