import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import {
  ChangesAccess,
  connectionOf,
  PageArgs,
  RequiresNonDelegate,
  RequiresOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { getMachineClient, MachineClient } from '../clients/index.ts';
import { isAllowed, listDelegates, setAllowed } from '../delegates/index.ts';
import { Member } from '../members/index.ts';
import { manageSecurity, Organization } from '../organizations/index.ts';
import * as service from './key.service.ts';
import { ApiKey, ApiKeyCredentials, CreateApiKeyInput } from './key.types.ts';

const ApiKeyConnection = connectionOf('ApiKey', ApiKey);

@Resolver(() => Organization)
export class ApiKeyResolver {
  @RequiresOrgScope()
  @FieldResolver(() => ApiKeyConnection, {
    nullable: true,
    description: "The caller's own, or everyone's with `manage:clients`.",
  })
  apiKeys(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return listDelegates(ctx, 'key', page);
  }

  @RequiresOrgScope()
  @FieldResolver(() => Boolean, { nullable: true })
  allowsPersonalKeys(@Ctx() ctx: RequestContext) {
    return isAllowed(ctx, 'key');
  }

  @RequiresOrgScope()
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => ApiKeyCredentials, { nullable: true, description: 'The secret is shown once.' })
  createApiKey(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateApiKeyInput) input: CreateApiKeyInput,
  ) {
    return service.createApiKey(ctx, input);
  }

  @RequiresOrgScope()
  @ChangesAccess()
  @Mutation(() => ID, {
    nullable: true,
    description: "Ends the caller's own key with its tokens, or anyone's with `manage:clients`.",
  })
  revokeApiKey(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.revokeApiKey(ctx, id);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => Organization, {
    nullable: true,
    description: "While this is off, the members' existing keys are refused too.",
  })
  setPersonalKeysAllowed(
    @Ctx() ctx: RequestContext,
    @Arg('allowed', () => Boolean) allowed: boolean,
  ) {
    return setAllowed(ctx, 'key', allowed);
  }
}

@Resolver(() => ApiKey)
export class ApiKeyFieldsResolver {
  @FieldResolver(() => Member, { nullable: true })
  member(@Ctx() ctx: RequestContext, @Root() { memberId }: ApiKey) {
    return memberId && ctx.db.loadById(Member, memberId);
  }

  @FieldResolver(() => MachineClient, { nullable: true })
  machineClient(@Ctx() ctx: RequestContext, @Root() { organizationId, machineClientId }: ApiKey) {
    return machineClientId && getMachineClient(ctx.db, organizationId, machineClientId);
  }
}
