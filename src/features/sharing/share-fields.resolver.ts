import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { RequestContext } from '../../platform/index.ts';
import { Member, readMembers } from '../members/index.ts';
import { Share } from './share.types.ts';

/** Managing a row must not be a way around `read:members`. Everyone may know their own shares. */
export function mayKnowHolder({ access }: RequestContext, id: string | null): id is string {
  return (
    id !== null && (access.permissions.has(readMembers.name) || access.rows.holderIds.includes(id))
  );
}

@Resolver(() => Share)
export class ShareFieldsResolver {
  @FieldResolver(() => Member, {
    nullable: true,
    description: "Null for a team's share, and for someone else's without `read:members`.",
  })
  member(@Ctx() ctx: RequestContext, @Root() { memberId }: Share) {
    return mayKnowHolder(ctx, memberId) ? ctx.db.loadById(Member, memberId) : null;
  }
}
