import { conflict, forbidden, type RequestContext } from '../../platform/index.ts';
import { idsOf } from '../roles/role-holders.ts';
import { Role } from '../roles/role.entity.ts';
import type { FullMember } from './member.entity.ts';
import { findMember, getMember } from './member.queries.ts';
import { setMemberRoles } from './member.service.ts';

const RANKS: Role['builtIn'][] = ['owner', 'admin', 'member'];

export async function transferOwnership(
  ctx: RequestContext,
  memberId: string,
): Promise<FullMember> {
  const own =
    ctx.caller.type === 'user' ? await findMember(ctx, ctx.caller.id, 'userId') : undefined;
  const owner = own?.roles.find(({ builtIn }) => builtIn === 'owner');
  if (!own || !owner) throw forbidden('Only an owner can transfer the ownership.');
  const heir = await getMember(ctx, memberId);
  if (heir.id === own.id) return heir;

  const admin = await ctx.db.findOneBy(Role, { builtIn: 'admin' });
  if (!admin) throw conflict('The admin role has been deleted. Use setMemberRoles instead.');
  const promoted = await setRank(ctx, heir, owner);
  await setRank(ctx, own, admin);
  return promoted;
}

/** Roles that are no rank, such as billing or a custom one, stay. */
function setRank(ctx: RequestContext, { id, roles }: FullMember, rank: Role) {
  const others = roles.filter(({ builtIn }) => !RANKS.includes(builtIn));
  return setMemberRoles(ctx, id, { roleIds: idsOf([rank, ...others]) });
}
