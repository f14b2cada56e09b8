import { Ctx, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import { ChecksOwnAccess, type RequestContext } from '../../platform/index.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { Member } from './member.entity.ts';
import * as service from './switcher.service.ts';

/** What an organization switcher shows, before it has any organization's token. */
@Resolver(() => Organization)
export class SwitcherResolver {
  @ChecksOwnAccess()
  @FieldResolver(() => Member, {
    nullable: true,
    description:
      'For a switcher: readable in `organizations` with an account token. Null for a machine.',
  })
  viewerMember(@Ctx() ctx: RequestContext, @Root() { id }: Organization) {
    return service.viewerMember(ctx, id);
  }

  @ChecksOwnAccess()
  @FieldResolver(() => Int, {
    nullable: true,
    description:
      'Null without `read:members`, which an account token needs in the roles alone, and any other in its scope too.',
  })
  memberCount(@Ctx() ctx: RequestContext, @Root() { id }: Organization) {
    return service.memberCount(ctx, id);
  }
}
