import type { Db } from '../../platform/db/db.ts';
import { notFound } from '../../platform/errors.ts';
import type { Page } from '../../platform/graphql/connection.ts';
import { idRangeSql, pageOf } from '../../platform/graphql/paging.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { isUuid } from '../../platform/input.ts';
import { hashSecret } from '../../platform/secrets/secrets.ts';
import { RoleHolders } from '../roles/role-holders.ts';
import { readHolders } from '../roles/role.queries.ts';
import type { InvitationsArgs } from './invitation.inputs.ts';
import type { Invitation } from './invitation.types.ts';

export const invitationRoles = new RoleHolders('invitation_roles', 'invitation_id');

export const IS_PENDING = `status = 'PENDING' AND expires_at > now()`;

// An invitation expires by the clock, whether or not anything has marked it yet.
const STATUS = `CASE WHEN status = 'PENDING' AND expires_at <= now() THEN 'EXPIRED' ELSE status END`;

const SELECT_INVITATIONS = `
  SELECT id, organization_id AS "organizationId", email, ${STATUS} AS status, expires_at AS "expiresAt",
    (SELECT name FROM organizations WHERE id = i.organization_id) AS "organizationName",
    ${invitationRoles.roleIdsOf('i')} AS "roleIds"
  FROM invitations i`;

export function listInvitations(ctx: RequestContext, args: InvitationsArgs): Page<Invitation> {
  const filter = `WHERE organization_id = $1 AND ($2::text IS NULL OR ${STATUS} = $2)`;
  const values = [ctx.organizationId, args.status];
  return pageOf(args, {
    list: 'invitations',
    keyOf: ({ id }) => id,
    fetch(range) {
      const all = [...values];
      const sql = `${SELECT_INVITATIONS} ${filter} AND ${idRangeSql('id', range, all).all}`;
      return readHolders<Invitation>(ctx.db, sql, all);
    },
    count: () => ctx.db.countRows(`invitations ${filter}`, values),
  });
}

/** One of an organization's invitations, or one of those to an address. */
export async function getInvitation(
  db: Db,
  id: string,
  owner: { organizationId: string } | { email: string },
): Promise<Invitation> {
  const [column, value] =
    'organizationId' in owner ? ['organization_id', owner.organizationId] : ['email', owner.email];
  const sql = `${SELECT_INVITATIONS} WHERE id = $1 AND ${column} = $2`;
  const [invitation] = isUuid(id) ? await readHolders<Invitation>(db, sql, [id, value]) : [];
  if (!invitation) throw notFound('Invitation');
  return invitation;
}

export async function findPendingByToken(
  acrossTenants: Db,
  token: string,
): Promise<Invitation | undefined> {
  const sql = `${SELECT_INVITATIONS} WHERE token_hash = $1 AND ${IS_PENDING}`;
  return (await readHolders<Invitation>(acrossTenants, sql, [hashSecret(token)]))[0];
}

export function listPendingFor(acrossTenants: Db, email: string): Promise<Invitation[]> {
  const sql = `${SELECT_INVITATIONS} WHERE email = $1 AND ${IS_PENDING} ORDER BY id DESC LIMIT 100`;
  return readHolders<Invitation>(acrossTenants, sql, [email]);
}
