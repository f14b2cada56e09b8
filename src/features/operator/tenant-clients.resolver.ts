import { Arg, Args, Ctx, ID, Mutation, Query, Resolver } from 'type-graphql';
import { PageArgs, RequiresOperator, type RequestContext } from '../../platform/index.ts';
import { MachineClientConnection } from '../clients/machine-client.resolver.ts';
import { MachineClient } from '../clients/machine-client.types.ts';
import * as service from './tenant-clients.service.ts';

@Resolver()
export class TenantClientsResolver {
  @RequiresOperator()
  @Query(() => MachineClientConnection, {
    nullable: true,
    description: "An organization's machine clients.",
  })
  machineClientsOf(
    @Ctx() ctx: RequestContext,
    @Arg('organizationId', () => ID) organizationId: string,
    @Args(() => PageArgs) page: PageArgs,
  ) {
    return service.machineClientsOf(ctx, organizationId, page);
  }

  @RequiresOperator()
  @Mutation(() => MachineClient, {
    nullable: true,
    description: "Ends the tokens of a tenant's own client, and allows no new ones.",
  })
  suspendMachineClient(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.setSuspended(ctx, id, true);
  }

  @RequiresOperator()
  @Mutation(() => MachineClient, {
    nullable: true,
    description: 'Lets a suspended client fetch tokens again.',
  })
  reinstateMachineClient(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.setSuspended(ctx, id, false);
  }
}
