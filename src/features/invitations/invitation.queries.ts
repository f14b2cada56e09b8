import {
  type Db,
  notFound,
  type Page,
  idRangeSql,
  pageOf,
  type RequestContext,
  isUuid,
  hashSecret,
} from '../../platform/index.ts';
import { actorNames } from '../accounts/actor-name.ts';
import { RoleHolders } from '../roles/role-holders.ts';
import { readHolders } from '../roles/role.queries.ts';
import { InvitationStatus, type FullInvitation } from './invitation.entity.ts';
import type { InvitationsArgs } from './invitation.inputs.ts';

export const invitationRoles = new RoleHolders('invitation_roles', 'invitation_id');

export const IS_PENDING = `status = 'PENDING' AND expires_at > now()`;

// An invitation expires by the clock, whether or not anything has marked it yet.
const STATUS = `CASE WHEN status = 'PENDING' AND expires_at <= now() THEN 'EXPIRED' ELSE status END`;

const SELECT_INVITATIONS = `
  SELECT id, organization_id AS "organizationId", email, ${STATUS} AS status, expires_at AS "expiresAt",
    created_at AS "createdAt", tenantry_is_guest AS "isGuest",
    (SELECT name FROM organizations WHERE id = i.organization_id) AS "organizationName",
    ${invitationRoles.roleIdsOf('i')} AS "roleIds"
  FROM invitations i`;

export function listInvitations(
  ctx: RequestContext,
  args: InvitationsArgs,
  onlyIds?: string[],
): Page<FullInvitation> {
  const filter = `WHERE organization_id = $1 AND ($2::text IS NULL OR ${STATUS} = $2)
    AND ($3::uuid[] IS NULL OR id = ANY ($3))`;
  const values = [ctx.organizationId, args.status, onlyIds];
  return pageOf(args, {
    list: 'invitations',
    keyOf: ({ id }) => id,
    fetch(range) {
      const all = [...values];
      const sql = `${SELECT_INVITATIONS} ${filter} AND ${idRangeSql('id', range, all).all}`;
      return readHolders<FullInvitation>(ctx.db, sql, all);
    },
    count: () => ctx.db.countRows(`invitations ${filter}`, values),
  });
}

/** One of an organization's invitations, or one of those to an address. */
export async function getInvitation(
  db: Db,
  id: string,
  owner: { organizationId: string } | { email: string },
): Promise<FullInvitation> {
  const [column, value] =
    'organizationId' in owner ? ['organization_id', owner.organizationId] : ['email', owner.email];
  const sql = `${SELECT_INVITATIONS} WHERE id = $1 AND ${column} = $2`;
  const [invitation] = isUuid(id) ? await readHolders<FullInvitation>(db, sql, [id, value]) : [];
  if (!invitation) throw notFound('Invitation');
  return invitation;
}

export async function findByToken(db: Db, token: string): Promise<FullInvitation | undefined> {
  const sql = `${SELECT_INVITATIONS} WHERE token_hash = $1`;
  return (await readHolders<FullInvitation>(db, sql, [hashSecret(token)]))[0];
}

export async function findPendingByToken(db: Db, token: string) {
  const invitation = await findByToken(db, token);
  return invitation?.status === InvitationStatus.PENDING ? invitation : undefined;
}

export function listPendingFor(db: Db, email: string): Promise<FullInvitation[]> {
  const sql = `${SELECT_INVITATIONS} WHERE email = $1 AND ${IS_PENDING} ORDER BY id DESC LIMIT 100`;
  return readHolders<FullInvitation>(db, sql, [email]);
}

export function findInvitations(db: Db, ids: readonly string[]): Promise<FullInvitation[]> {
  return readHolders<FullInvitation>(db, `${SELECT_INVITATIONS} WHERE id = ANY ($1)`, [ids]);
}

export const inviterNames = actorNames('invitations', 'sender');
