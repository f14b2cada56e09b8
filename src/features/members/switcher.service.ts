import { Any } from 'typeorm';
import { scopeEagerRelations } from '../../platform/db/data-source-scope.ts';
import type { Batch, RequestContext } from '../../platform/index.ts';
import { permissionsIn } from '../organizations/reach.service.ts';
import type { FullMember } from './member.entity.ts';
import { findMember, findMembers } from './member.queries.ts';
import { readMembers } from './permissions.ts';

export function viewerMember(ctx: RequestContext, organizationId: string) {
  const { isReadOnly, organizationId: viewedId, rows } = ctx.access;
  if (isReadOnly && organizationId === viewedId) return findMember(ctx, rows.holderIds[0] ?? '');
  const isMemberToken = ctx.actor?.type === 'user' && !ctx.actor.supportAccessId;
  return isMemberToken ? ctx.load(ownMemberships, organizationId) : null;
}

const ownMemberships: Batch<FullMember | undefined> = async (ctx, organizationIds) => {
  const { id: userId, token } = ctx.caller;
  const where = { userId, organizationId: Any(organizationIds) };
  const members = await findMembers(token === 'account' ? ctx.acrossTenants : ctx.db, where);
  // What a fork relates to a member or a user needs the organization's token, here as elsewhere.
  for (const row of token === 'account' ? members.flatMap((it) => [it, it.user]) : []) {
    await scopeEagerRelations(ctx.db, row);
  }
  return organizationIds.map((id) => members.find((member) => member.organizationId === id));
};

export async function memberCount(ctx: RequestContext, organizationId: string) {
  if (!ctx.actor) return null;
  // An account token has no permissions in its scope, so for that one the roles alone decide.
  const { token, scopes } = ctx.actor;
  const isInScope = token === 'account' || scopes.includes(readMembers.name);
  const isHeld = isInScope && (await permissionsIn(ctx, organizationId)).includes(readMembers.name);
  return isHeld ? ctx.load(memberCounts, organizationId) : null;
}

const memberCounts: Batch<number | undefined> = async ({ acrossTenants }, organizationIds) => {
  const sql = 'SELECT count(*)::int FROM members WHERE organization_id = key::uuid';
  const rows = await acrossTenants.rowForEach<{ count: number }>(organizationIds, sql);
  return rows.map((row) => row?.count);
};
