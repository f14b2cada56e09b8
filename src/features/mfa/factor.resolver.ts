import { Arg, Ctx, FieldResolver, ID, Int, Mutation, Resolver } from 'type-graphql';
import { RequiresAccount, type RequestContext } from '../../platform/index.ts';
import { PasswordArg, Viewer, withPasswordCheck } from '../accounts/index.ts';
import { listFactors } from './factor.service.ts';
import { Factor, TotpEnrollment } from './factor.types.ts';
import * as service from './own-factors.service.ts';
import { countRecoveryCodes } from './recovery-codes.ts';

@Resolver(() => Viewer)
export class FactorResolver {
  @RequiresAccount()
  @FieldResolver(() => [Factor], { nullable: true })
  factors(@Ctx() ctx: RequestContext) {
    return listFactors(ctx.acrossTenants, ctx.caller.id);
  }

  @RequiresAccount()
  @FieldResolver(() => Int, { nullable: true })
  recoveryCodesLeft(@Ctx() ctx: RequestContext) {
    return countRecoveryCodes(ctx.acrossTenants, ctx.caller.id);
  }

  @RequiresAccount()
  @Mutation(() => TotpEnrollment, {
    nullable: true,
    description: 'Changes nothing until `confirmTotpEnrollment`, from the same sign-in.',
  })
  startTotpEnrollment(@Ctx() ctx: RequestContext, @PasswordArg() password?: string | null) {
    return withPasswordCheck(ctx, { password }, () => service.startTotpEnrollment(ctx, password));
  }

  @RequiresAccount()
  @Mutation(() => [String], {
    nullable: true,
    description: 'Replaces any earlier authenticator app. Returns the recovery codes, once.',
  })
  confirmTotpEnrollment(@Ctx() ctx: RequestContext, @Arg('code', () => String) code: string) {
    return service.confirmTotpEnrollment(ctx, { code });
  }

  @RequiresAccount()
  @Mutation(() => [String], {
    nullable: true,
    description: 'Returns new recovery codes, once. The earlier ones stop working.',
  })
  regenerateRecoveryCodes(@Ctx() ctx: RequestContext, @PasswordArg() password?: string | null) {
    return withPasswordCheck(ctx, { password }, () =>
      service.regenerateRecoveryCodes(ctx, password),
    );
  }

  @RequiresAccount()
  @Mutation(() => ID, {
    nullable: true,
    description: 'The last one takes the recovery codes with it.',
  })
  removeFactor(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @PasswordArg() password?: string | null,
  ) {
    return withPasswordCheck(ctx, { password }, () => service.removeFactor(ctx, id, password));
  }
}
