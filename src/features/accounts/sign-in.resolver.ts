import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver } from 'type-graphql';
import { RequiresAccount, type RequestContext } from '../../platform/index.ts';
import * as service from './sign-in.service.ts';
import { SignIn } from './sign-in.types.ts';
import { Viewer } from './user.types.ts';
import { hasPassword } from './ways-in.ts';

@Resolver(() => Viewer)
export class SignInResolver {
  @RequiresAccount()
  @FieldResolver(() => [SignIn], { nullable: true, description: 'Newest first.' })
  signIns(@Ctx() ctx: RequestContext) {
    return service.listSignIns(ctx);
  }

  @RequiresAccount()
  @FieldResolver(() => Boolean, {
    nullable: true,
    description: 'A user without one gets one by the link that resets a password.',
  })
  hasPassword(@Ctx() ctx: RequestContext) {
    return hasPassword(ctx, ctx.caller.id);
  }

  @RequiresAccount()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Its tokens stop working at once, and its browser must give a credential again.',
  })
  revokeSignIn(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.revokeSignIn(ctx, id);
  }
}
