import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import {
  ChangesAccess,
  ChecksOwnAccess,
  RequiresNonDelegate,
  RequiresOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { manageSecurity, Organization } from '../organizations/index.ts';
import { SsoConnection } from './connection.entity.ts';
import { CreateSsoConnectionInput, UpdateSsoConnectionInput } from './connection.inputs.ts';
import * as service from './connection.service.ts';
import { requiredConnectionIds } from './requirement.ts';

@Resolver(() => Organization)
export class SsoConnectionResolver {
  @RequiresOrgScope(manageSecurity)
  @FieldResolver(() => [SsoConnection], { nullable: true, description: 'Oldest first.' })
  ssoConnections(@Ctx() ctx: RequestContext) {
    return service.listConnections(ctx);
  }

  // As open as the name: a member who is kept out must be able to learn the way in.
  @ChecksOwnAccess()
  @FieldResolver(() => ID, {
    nullable: true,
    description:
      'For `direct_sign_in=sso:<id>` after `SSO_REQUIRED`. Null while no requirement is in force. Readable with an account token.',
  })
  requiredSsoConnectionId(@Ctx() ctx: RequestContext, @Root() { id }: Organization) {
    return ctx.load(requiredConnectionIds, id);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => SsoConnection, {
    nullable: true,
    description: 'Needs every permission, because the provider could sign in as an owner.',
  })
  createSsoConnection(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateSsoConnectionInput) input: CreateSsoConnectionInput,
  ) {
    return service.createConnection(ctx, input);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => SsoConnection, { nullable: true, description: 'Needs every permission.' })
  updateSsoConnection(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateSsoConnectionInput) input: UpdateSsoConnectionInput,
  ) {
    return service.updateConnection(ctx, id, input);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => Boolean, {
    nullable: true,
    description:
      "Forgets whose the provider's id is, so that its next sign-on is matched by address. False if it was nobody's. Needs every permission.",
  })
  unlinkSsoConnectionSubject(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('subject', () => String) subject: string,
  ) {
    return service.unlinkSubject(ctx, id, subject);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Ends the sign-ins that rest on it alone. Its users stay members. Returns its id.',
  })
  deleteSsoConnection(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.deleteConnection(ctx, id);
  }
}
