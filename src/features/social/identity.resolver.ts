import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver } from 'type-graphql';
import { RequiresAccount, type RequestContext } from '../../platform/index.ts';
import { PasswordArg, Viewer, withPasswordCheck } from '../accounts/index.ts';
import * as service from './identity.service.ts';
import { Identity } from './identity.types.ts';

@Resolver(() => Viewer)
export class IdentityResolver {
  @RequiresAccount()
  @FieldResolver(() => [Identity], { nullable: true })
  identities(@Ctx() ctx: RequestContext) {
    return service.listIdentities(ctx, ctx.caller.id);
  }

  @RequiresAccount()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Refused with `CONFLICT` if it is the last way to sign in.',
  })
  unlinkIdentity(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @PasswordArg() password?: string | null,
  ) {
    return withPasswordCheck(ctx, { password }, () => service.unlinkIdentity(ctx, id, password));
  }
}
