import {
  type Db,
  notFound,
  type Page,
  type PageArgs,
  idRangeSql,
  pageOf,
} from '../../platform/index.ts';
import { readHolders } from '../roles/role.queries.ts';
import { linkRoles } from './client-links.ts';
import { isClientId } from './client-rules.ts';
import type { GlobalClient, MachineClient } from './machine-client.types.ts';

const SELECT_CLIENTS = `
  SELECT c.id, c.name, c.owner_organization_id IS NULL AS "isShared", c.suspended_at AS "suspendedAt",
    l.id AS "linkId", l.organization_id AS "organizationId", ${linkRoles.roleIdsOf('l')} AS "roleIds"
  FROM client_links l JOIN clients c ON c.id = l.client_id`;

/** The links of one organization, or for an operator those of one client. */
export function listLinks(
  db: Db,
  column: 'organization_id' | 'client_id',
  id: string,
  page: PageArgs,
): Page<MachineClient> {
  return pageOf(page, {
    list: 'client_links',
    keyOf: ({ linkId }) => linkId,
    fetch(range) {
      const values = [id];
      const sql = `${SELECT_CLIENTS} WHERE l.${column} = $1 AND ${idRangeSql('l.id', range, values).all}`;
      return readHolders<MachineClient>(db, sql, values);
    },
    count: () => db.countRows(`client_links WHERE ${column} = $1`, [id]),
  });
}

export async function findLink(db: Db, organizationId: string, id: string) {
  const sql = `${SELECT_CLIENTS} WHERE l.organization_id = $1 AND c.id = $2`;
  const [client] = isClientId(id)
    ? await readHolders<MachineClient>(db, sql, [organizationId, id])
    : [];
  return client;
}

export async function getLink(db: Db, organizationId: string, id: string): Promise<MachineClient> {
  const client = await findLink(db, organizationId, id);
  if (!client) throw notFound('Machine client');
  return client;
}

/** They have no link, so row-level security would hide them from the organizations that they reach. */
export function listGlobalClients(acrossTenants: Db): Promise<GlobalClient[]> {
  const sql = `
    SELECT id, name, ARRAY(SELECT role_id FROM client_global_roles WHERE client_id = id) AS "roleIds"
    FROM clients WHERE is_global ORDER BY id`;
  return readHolders<GlobalClient>(acrossTenants, sql, []);
}
