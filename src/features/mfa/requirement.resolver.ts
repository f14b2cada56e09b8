import { Arg, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import {
  ChangesAccess,
  ChecksOwnAccess,
  RequiresOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { manageSecurity, Organization } from '../organizations/index.ts';
import * as service from './requirement.service.ts';

@Resolver(() => Organization)
export class RequirementResolver {
  // As open as the name: a member who is kept out must be able to learn why.
  @ChecksOwnAccess()
  @FieldResolver(() => Boolean, {
    nullable: true,
    description:
      'Whether users need a sign-in with a second factor. Readable with an account token.',
  })
  requiresMfa(@Ctx() ctx: RequestContext, @Root() { id }: Organization) {
    return ctx.load(service.requirements, id);
  }

  @RequiresOrgScope(manageSecurity)
  @ChangesAccess()
  @Mutation(() => Organization, {
    nullable: true,
    description: 'Tokens of sign-ins without a second factor get `MFA_REQUIRED` from then on.',
  })
  setMfaRequired(@Ctx() ctx: RequestContext, @Arg('required', () => Boolean) required: boolean) {
    return service.setMfaRequired(ctx, required);
  }
}
