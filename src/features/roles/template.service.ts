import { In } from 'typeorm';
import { type Context, type Db, recordEvent, type EventDefinition } from '../../platform/index.ts';
import { permissionCreated, permissionUpdated } from './events.ts';
import type { Permission } from './permission.types.ts';
import { addPermissions } from './role-permissions.ts';
import { Role } from './role.entity.ts';

/** The organization permissions, or those of one registered API. */
export function listPermissions(db: Db, resource: string | null = null): Promise<Permission[]> {
  return db.rows<Permission>(
    `SELECT name, description FROM permissions
     WHERE resource IS NOT DISTINCT FROM $1 ORDER BY name`,
    [resource],
  );
}

export function ownerRole(db: Db): Promise<Role> {
  return db.findOneByOrFail(Role, { builtIn: 'owner' });
}

export interface NewPermission {
  resource?: string | null;
  name: string;
  description?: string | null;
}

/** Returns whether it is new. A trigger gives it to the owner role. */
export async function insertPermission(ctx: Context, permission: NewPermission): Promise<boolean> {
  const { resource, name, description } = permission;
  const inserted = await ctx.acrossTenants.firstRow(
    `INSERT INTO permissions (resource, name, description) VALUES ($1, $2, $3)
     ON CONFLICT DO NOTHING RETURNING id`,
    [resource, name, description],
  );
  if (inserted) await recordPermissionEvent(ctx, permissionCreated, permission);
  return inserted !== undefined;
}

/** Roles get a declared permission only when it is new, so an operator's later edits stand. */
export async function storeDeclaredPermissions(ctx: Context): Promise<void> {
  for (const { name, description, roles } of ctx.platform.catalogue.permissions) {
    if (!(await insertPermission(ctx, { name, description }))) continue;
    for (const role of await ctx.db.findBy(Role, { builtIn: In(roles) })) {
      await addPermissions(ctx.acrossTenants, role.id, { permissions: [name], apiPermissions: [] });
    }
  }
}

export async function describePermission(ctx: Context, permission: NewPermission): Promise<void> {
  const { resource, name, description } = permission;
  const updated = await ctx.acrossTenants.firstRow(
    `UPDATE permissions SET description = $3
     WHERE resource IS NOT DISTINCT FROM $1 AND name = $2 AND description IS DISTINCT FROM $3
     RETURNING id`,
    [resource, name, description],
  );
  if (updated) await recordPermissionEvent(ctx, permissionUpdated, permission);
}

function recordPermissionEvent(ctx: Context, event: EventDefinition, permission: NewPermission) {
  const { name, ...changes } = permission;
  return recordEvent(ctx, event, { organizationId: null, targetId: name, changes });
}
