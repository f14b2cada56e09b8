import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { RequestContext } from '../../platform/index.ts';
import { Member } from '../members/index.ts';
import { Share } from './share.types.ts';

@Resolver(() => Share)
export class ShareFieldsResolver {
  @FieldResolver(() => Member, { nullable: true, description: "Null for a team's share." })
  member(@Ctx() { db }: RequestContext, @Root() { memberId }: Share) {
    return db.loadById(Member, memberId);
  }
}
