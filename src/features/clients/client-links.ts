import type { Db } from '../../platform/db/db.ts';
import { RoleHolders } from '../roles/role-holders.ts';

export const linkRoles = new RoleHolders('client_link_roles', 'link_id');

/** Puts a machine client into an organization, unless it is there already. */
export function ensureLink(acrossTenants: Db, organizationId: string, clientId: string) {
  return acrossTenants.oneRow<{ id: string; organizationId: string; isNew: boolean }>(
    `WITH inserted AS (
       INSERT INTO client_links (organization_id, client_id) VALUES ($1, $2)
       ON CONFLICT DO NOTHING RETURNING id
     )
     SELECT id, $1 AS "organizationId", true AS "isNew" FROM inserted
     UNION ALL
     SELECT id, $1, false FROM client_links WHERE organization_id = $1 AND client_id = $2`,
    [organizationId, clientId],
  );
}

/** Gives a global client roles in every organization. Returns how many are new to it. */
export async function addGlobalRoles(
  acrossTenants: Db,
  clientId: string,
  roleIds: readonly string[],
): Promise<number> {
  const added = await acrossTenants.rows(
    `INSERT INTO client_global_roles (client_id, role_id) SELECT $1, unnest($2::uuid[])
     ON CONFLICT DO NOTHING RETURNING role_id`,
    [clientId, roleIds],
  );
  return added.length;
}
