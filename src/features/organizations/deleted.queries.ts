import { MoreThan, Raw } from 'typeorm';
import { lockAccess } from '../../platform/auth/access-change.ts';
import {
  isUuid,
  notFound,
  paginateEntities,
  searchFor,
  type Context,
  type RequestContext,
  type SearchArgs,
} from '../../platform/index.ts';
import { DeletedOrganization } from './deleted.entity.ts';

/** What follows FROM. Nobody's roles change in a closed organization, so these owned it when it closed. */
export const OWNERS = `(
  SELECT m.organization_id, user_id FROM members m
  JOIN member_roles r ON (r.organization_id, member_id) = (m.organization_id, m.id)
  WHERE role_id = (SELECT id FROM roles WHERE built_in = 'owner')
) owners`;

const MAX_LISTED = 500;

const restorable = () => ({ restorableUntil: MoreThan(new Date()) });

export function listOwnDeleted({ acrossTenants, caller }: RequestContext) {
  const owned = `SELECT organization_id FROM ${OWNERS} WHERE user_id = :userId`;
  return acrossTenants.find(DeletedOrganization, {
    where: { ...restorable(), id: Raw((id) => `${id} IN (${owned})`, { userId: caller.id }) },
    order: { deletedAt: 'DESC' },
    take: MAX_LISTED,
  });
}

export function listAllDeleted({ acrossTenants }: Context, args: SearchArgs) {
  const search = args.search ?? '';
  const filter = searchFor(search);
  const matches = isUuid(search)
    ? [{ id: search }]
    : filter
      ? [{ name: filter }, { slug: filter }]
      : [{}];
  const where = matches.map((match) => ({ ...match, ...restorable() }));
  return paginateEntities(acrossTenants, DeletedOrganization, args, where);
}

/** One that the caller owns, or any for an operator. */
export async function getDeleted(ctx: RequestContext, id: string): Promise<DeletedOrganization> {
  const db = ctx.acrossTenants;
  const deleted = await db.findById(DeletedOrganization, id, restorable());
  const own = `${OWNERS} WHERE organization_id = $1 AND user_id = $2`;
  if (deleted && (ctx.access.isOperator || (await db.countRows(own, [id, ctx.caller.id])) > 0)) {
    return deleted;
  }
  throw notFound('Deleted organization');
}

/** Call `getDeleted` first, so that a stranger cannot make an organization's writes wait. */
export async function lockDeleted(ctx: RequestContext, id: string): Promise<DeletedOrganization> {
  await lockAccess(ctx.acrossTenants, [id], 'exclusive');
  await ctx.checkAccess();
  return getDeleted(ctx, id);
}
