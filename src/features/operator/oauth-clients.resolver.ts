import {
  Arg,
  Args,
  Ctx,
  FieldResolver,
  ID,
  Int,
  Mutation,
  Query,
  Resolver,
  Root,
} from 'type-graphql';
import {
  RequiresOperator,
  connectionOf,
  PageArgs,
  type Batch,
  type RequestContext,
} from '../../platform/index.ts';
import { globalRolesOf } from '../clients/client-links.ts';
import { Role } from '../roles/role.entity.ts';
import { CreateOAuthClientInput, UpdateOAuthClientInput } from './oauth-clients.inputs.ts';
import * as service from './oauth-clients.service.ts';
import { OAuthClient, OAuthClientCredentials } from './oauth-clients.types.ts';

const OAuthClientConnection = connectionOf('OAuthClient', OAuthClient);

const globalRoles: Batch<Role[]> = (ctx, clientIds) => globalRolesOf(ctx.acrossTenants, clientIds);

@Resolver(() => OAuthClient)
export class OAuthClientsResolver {
  @FieldResolver(() => [Role], { description: 'What a global client holds in every organization.' })
  globalRoles(@Ctx() ctx: RequestContext, @Root() client: OAuthClient) {
    return ctx.load(globalRoles, client.id);
  }

  @RequiresOperator()
  @Query(() => OAuthClientConnection, {
    nullable: true,
    description: 'Every client but those that tenants own, by id.',
  })
  oauthClients(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return service.oauthClients(ctx, page);
  }

  @RequiresOperator()
  @Mutation(() => OAuthClientCredentials, {
    nullable: true,
    description: 'Registers an app or a machine.',
  })
  createOAuthClient(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateOAuthClientInput) input: CreateOAuthClientInput,
  ) {
    return service.createOAuthClient(ctx, input);
  }

  @RequiresOperator()
  @Mutation(() => OAuthClient, {
    nullable: true,
    description: 'Applies to its tokens on their next request.',
  })
  updateOAuthClient(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateOAuthClientInput) input: UpdateOAuthClientInput,
  ) {
    return service.updateOAuthClient(ctx, id, input);
  }

  @RequiresOperator()
  @Mutation(() => OAuthClientCredentials, {
    nullable: true,
    description:
      "The old secret stops working at once, or after `overlapSeconds` (up to 7 days). A machine's tokens end with it. Older secrets keep their own ends, and without an overlap all end.",
  })
  rotateOAuthClientSecret(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('overlapSeconds', () => Int, { nullable: true }) overlapSeconds?: number | null,
  ) {
    return service.rotateOAuthClientSecret(ctx, id, overlapSeconds);
  }

  @RequiresOperator()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Deletes it with its sign-ins and links. Returns its id.',
  })
  deleteOAuthClient(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.deleteOAuthClient(ctx, id);
  }
}
