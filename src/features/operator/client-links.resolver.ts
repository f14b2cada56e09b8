import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import { RequiresOperator, PageArgs, type RequestContext } from '../../platform/index.ts';
import { listLinks } from '../clients/machine-client.queries.ts';
import { MachineClientConnection } from '../clients/machine-client.resolver.ts';
import { MachineClient } from '../clients/machine-client.types.ts';
import * as service from './client-links.service.ts';
import { LinkArgs } from './oauth-clients.inputs.ts';
import { OAuthClient } from './oauth-clients.types.ts';

@Resolver(() => OAuthClient)
export class ClientLinksResolver {
  @RequiresOperator()
  @FieldResolver(() => MachineClientConnection, {
    nullable: true,
    description: 'The client as each organization that it is linked to sees it.',
  })
  links(
    @Ctx() ctx: RequestContext,
    @Root() client: OAuthClient,
    @Args(() => PageArgs) page: PageArgs,
  ) {
    return listLinks(ctx.acrossTenants, 'client_id', client.id, page);
  }

  @RequiresOperator()
  @Mutation(() => MachineClient, {
    nullable: true,
    description: 'Puts a machine client into an organization, with exactly these roles.',
  })
  linkOAuthClient(
    @Ctx() ctx: RequestContext,
    @Args(() => LinkArgs) args: LinkArgs,
    @Arg('roleIds', () => [ID]) roleIds: string[],
  ) {
    return service.linkOAuthClient(ctx, args, roleIds);
  }

  @RequiresOperator()
  @Mutation(() => ID, {
    nullable: true,
    description: "Takes a machine client out of an organization. Returns the client's id.",
  })
  unlinkOAuthClient(@Ctx() ctx: RequestContext, @Args(() => LinkArgs) args: LinkArgs) {
    return service.unlinkOAuthClient(ctx, args);
  }
}
