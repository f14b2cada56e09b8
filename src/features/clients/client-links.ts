import { type Context, type Db, recordEvent } from '../../platform/index.ts';
import { RoleHolders } from '../roles/role-holders.ts';
import type { Role } from '../roles/role.entity.ts';
import { withRoles } from '../roles/role.queries.ts';
import { machineClientUnlinked } from './events.ts';
import type { MachineClient } from './machine-client.types.ts';

export const linkRoles = new RoleHolders('client_link_roles', 'link_id');

/** Puts a machine client into an organization, unless it is there already. */
export function ensureLink(db: Db, organizationId: string, clientId: string) {
  return db.oneRow<{ id: string; organizationId: string; isNew: boolean }>(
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
  db: Db,
  clientId: string,
  roleIds: readonly string[],
): Promise<number> {
  const added = await db.rows(
    `INSERT INTO client_global_roles (client_id, role_id) SELECT $1, unnest($2::uuid[])
     ON CONFLICT DO NOTHING RETURNING role_id`,
    [clientId, roleIds],
  );
  return added.length;
}

export async function unlink(ctx: Context, db: Db, client: MachineClient): Promise<void> {
  const { organizationId, linkId, id, name } = client;
  await db.rows('DELETE FROM client_links WHERE organization_id = $1 AND id = $2', [
    organizationId,
    linkId,
  ]);
  await recordEvent(ctx, machineClientUnlinked, {
    organizationId,
    targetId: id,
    changes: { name },
  });
}

/** The global roles of each client, in the order of the ids. */
export async function globalRolesOf(db: Db, clientIds: readonly string[]): Promise<Role[][]> {
  const clients = await db.rows<{ roleIds: string[] }>(
    `SELECT ARRAY(SELECT role_id FROM client_global_roles WHERE client_id = given.id) AS "roleIds"
     FROM unnest($1::text[]) WITH ORDINALITY AS given (id, position) ORDER BY position`,
    [clientIds],
  );
  return (await withRoles(db, clients)).map(({ roles }) => roles);
}
