import { Arg, Args, Ctx, FieldResolver, ID, Int, Mutation, Resolver } from 'type-graphql';
import {
  ChangesAccess,
  RequiresNonDelegate,
  RequiresOrgScope,
  connectionOf,
  PageArgs,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { CreateMachineClientInput, UpdateMachineClientInput } from './machine-client.inputs.ts';
import { findLink, listGlobalClients, listLinks } from './machine-client.queries.ts';
import * as service from './machine-client.service.ts';
import { GlobalClient, MachineClient, MachineClientCredentials } from './machine-client.types.ts';
import { manageClients } from './permissions.ts';

export const MachineClientConnection = connectionOf('MachineClient', MachineClient);

@Resolver(() => Organization)
export class MachineClientResolver {
  @RequiresOrgScope(manageClients)
  @FieldResolver(() => MachineClientConnection, {
    nullable: true,
    description: "The organization's own clients, and those that an operator linked to it.",
  })
  machineClients(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return listLinks(ctx.db, 'organization_id', ctx.organizationId, page);
  }

  @RequiresOrgScope(manageClients)
  @FieldResolver(() => MachineClient, {
    nullable: true,
    description: 'Null unless it is among `machineClients`.',
  })
  machineClient(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return findLink(ctx.db, ctx.organizationId, id);
  }

  @RequiresOrgScope(manageClients)
  @FieldResolver(() => [GlobalClient], {
    nullable: true,
    description: "The operator's clients that reach every organization, and so this one.",
  })
  globalClients(@Ctx() ctx: RequestContext) {
    return listGlobalClients(ctx.acrossTenants);
  }

  @RequiresOrgScope(manageClients)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => MachineClientCredentials, {
    nullable: true,
    description: 'Creates a client that belongs to this organization.',
  })
  createMachineClient(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateMachineClientInput) input: CreateMachineClientInput,
  ) {
    return service.createMachineClient(ctx, input);
  }

  @RequiresOrgScope(manageClients)
  @ChangesAccess()
  @Mutation(() => MachineClient, {
    nullable: true,
    description: 'Renames it or changes its roles.',
  })
  updateMachineClient(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateMachineClientInput) input: UpdateMachineClientInput,
  ) {
    return service.updateMachineClient(ctx, id, input);
  }

  @RequiresOrgScope(manageClients)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => MachineClientCredentials, {
    nullable: true,
    description:
      'The old secret and its tokens stop working at once, or after `overlapSeconds` (up to 7 days). Older secrets keep their own ends, and without an overlap all end.',
  })
  rotateMachineClientSecret(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('overlapSeconds', () => Int, { nullable: true }) overlapSeconds?: number | null,
  ) {
    return service.rotateMachineClientSecret(ctx, id, overlapSeconds);
  }

  @RequiresOrgScope(manageClients)
  @ChangesAccess()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Deletes the client. A shared one is only unlinked from this organization.',
  })
  deleteMachineClient(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.deleteMachineClient(ctx, id);
  }
}
