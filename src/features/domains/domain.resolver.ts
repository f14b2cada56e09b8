import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver } from 'type-graphql';
import { ChangesAccess, RequiresOrgScope, type RequestContext } from '../../platform/index.ts';
import { manageSecurity, Organization } from '../organizations/index.ts';
import { RoleIdsInput } from '../roles/index.ts';
import { Domain } from './domain.entity.ts';
import * as service from './domain.service.ts';

@Resolver(() => Organization)
export class DomainResolver {
  @RequiresOrgScope(manageSecurity)
  @FieldResolver(() => [Domain], { nullable: true, description: 'Oldest first.' })
  domains(@Ctx() ctx: RequestContext) {
    return service.listDomains(ctx);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @Mutation(() => Domain, { nullable: true, description: 'It counts once it is verified.' })
  addDomain(@Ctx() ctx: RequestContext, @Arg('name', () => String) name: string) {
    return service.addDomain(ctx, name);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @Mutation(() => Domain, {
    nullable: true,
    description: 'Looks the TXT record up. Without it, `isVerified` stays false.',
  })
  verifyDomain(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.verifyDomain(ctx, id);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @Mutation(() => Domain, { nullable: true, description: 'An empty list turns joining off.' })
  setDomainAutoJoin(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Args(() => RoleIdsInput) roles: RoleIdsInput,
  ) {
    return service.setDomainAutoJoin(ctx, id, roles);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @Mutation(() => ID, { nullable: true, description: 'Its users stay members. Returns its id.' })
  removeDomain(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.removeDomain(ctx, id);
  }
}
