import type { Db, Batch } from '../../platform/index.ts';
import type { ApiPermission } from './permission.types.ts';

/** The two kinds are kept apart everywhere, so that a shared name can never confuse them. */
export interface PermissionSet {
  permissions: readonly string[];
  apiPermissions: readonly ApiPermission[];
}

/** What each of the roles holds, in the order of the ids. */
export function permissionsOfRoles(db: Db, roleIds: readonly string[]): Promise<PermissionSet[]> {
  return db.rows<PermissionSet>(
    `SELECT
       coalesce(json_agg(name ORDER BY name) FILTER (WHERE resource IS NULL AND name IS NOT NULL), '[]')
         AS "permissions",
       coalesce(
         json_agg(json_build_object('resource', resource, 'name', name) ORDER BY resource, name)
           FILTER (WHERE resource IS NOT NULL),
         '[]'
       ) AS "apiPermissions"
     FROM unnest($1::uuid[]) WITH ORDINALITY AS given (role_id, position)
     LEFT JOIN role_permissions USING (role_id)
     LEFT JOIN permissions ON permissions.id = permission_id
     GROUP BY position ORDER BY position`,
    [roleIds],
  );
}

export async function permissionsOfRole(db: Db, roleId: string): Promise<PermissionSet> {
  const [granted = { permissions: [], apiPermissions: [] }] = await permissionsOfRoles(db, [
    roleId,
  ]);
  return granted;
}

// An account or an operator reaches roles from outside any organization: in an invitation, say.
export const rolePermissions: Batch<PermissionSet> = (ctx, roleIds) =>
  permissionsOfRoles(ctx.caller.token === 'organization' ? ctx.db : ctx.acrossTenants, roleIds);

/** Adds permissions to a role, and returns how many it did not hold before. */
export async function addPermissions(
  db: Db,
  roleId: string,
  { permissions, apiPermissions }: PermissionSet,
): Promise<number> {
  const added = await db.rows(
    `INSERT INTO role_permissions (organization_id, role_id, permission_id)
     SELECT r.organization_id, r.id, p.id
     FROM json_to_recordset($2) AS given (resource text, name text)
     JOIN permissions p ON p.name = given.name AND p.resource IS NOT DISTINCT FROM given.resource
     JOIN roles r ON r.id = $1
     ON CONFLICT DO NOTHING RETURNING permission_id`,
    [roleId, JSON.stringify([...permissions.map((name) => ({ name })), ...apiPermissions])],
  );
  return added.length;
}

export const keyOf = ({ resource, name }: ApiPermission) => `${resource} ${name}`;

/** What the wanted sets have that the granted one lacks. */
export function missingFrom(
  granted: PermissionSet,
  wanted: readonly PermissionSet[],
): PermissionSet {
  const grantedKeys = new Set(granted.apiPermissions.map(keyOf));
  const ofApis = new Map(wanted.flatMap((set) => set.apiPermissions).map((p) => [keyOf(p), p]));
  return {
    permissions: [...new Set(wanted.flatMap((set) => set.permissions))]
      .filter((name) => !granted.permissions.includes(name))
      .sort(),
    apiPermissions: [...ofApis.values()].filter(
      (permission) => !grantedKeys.has(keyOf(permission)),
    ),
  };
}

export const isEmpty = ({ permissions, apiPermissions }: PermissionSet) =>
  permissions.length + apiPermissions.length === 0;
