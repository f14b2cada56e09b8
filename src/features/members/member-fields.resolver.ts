import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { Any } from 'typeorm';
import { notFound, type Batch, type RequestContext } from '../../platform/index.ts';
import { User } from '../accounts/user.entity.ts';
import { Role } from '../roles/role.entity.ts';
import { Member, type FullMember } from './member.entity.ts';
import { findMembers } from './member.queries.ts';

const membersById: Batch<FullMember | undefined> = async (ctx, ids) => {
  const members = await findMembers(ctx.db, { id: Any(ids) });
  return ids.map((id) => members.find((member) => member.id === id));
};

/** Our own lists bring both fields along. These load them for a member that came by a relation. */
@Resolver(() => Member)
export class MemberFieldsResolver {
  @FieldResolver(() => User)
  user(@Ctx() ctx: RequestContext, @Root() member: Member) {
    return member.user ?? completed(ctx, member).then(({ user }) => user);
  }

  @FieldResolver(() => [Role], { description: 'The member holds the union of their permissions.' })
  roles(@Ctx() ctx: RequestContext, @Root() member: Member) {
    return member.roles ?? completed(ctx, member).then(({ roles }) => roles);
  }
}

async function completed(ctx: RequestContext, { id }: Member): Promise<FullMember> {
  const member = await ctx.load(membersById, id);
  if (!member) throw notFound('Member');
  return member;
}
