import { Args, Ctx, FieldResolver, Resolver } from 'type-graphql';
import { RequiresOrgScope } from '../../platform/auth/directives.ts';
import { connectionOf, SearchArgs } from '../../platform/graphql/connection.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { listMembers } from './member.queries.ts';
import { Member } from './member.types.ts';
import { readMembers } from './permissions.ts';

const MemberConnection = connectionOf('Member', Member);

@Resolver(() => Organization)
export class MemberResolver {
  @RequiresOrgScope(readMembers)
  @FieldResolver(() => MemberConnection, {
    nullable: true,
    description: 'In order of joining. `search` looks in names and addresses.',
  })
  members(@Ctx() ctx: RequestContext, @Args(() => SearchArgs) args: SearchArgs) {
    return listMembers(ctx, args);
  }
}
