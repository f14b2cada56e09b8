import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import { forbidden, RequiresOperator, type RequestContext } from '../../platform/index.ts';
import { PasswordArg, withPasswordCheck } from '../accounts/index.ts';
import { Account } from '../operator/index.ts';
import { Factor } from './factor.types.ts';
import { factorsOfUsers, removeLostFactor } from './lost-factor.service.ts';

@Resolver(() => Account)
export class LostFactorResolver {
  @RequiresOperator()
  @FieldResolver(() => [Factor], { nullable: true })
  factors(@Ctx() ctx: RequestContext, @Root() { id }: Account) {
    return ctx.load(factorsOfUsers, id);
  }

  @RequiresOperator()
  @Mutation(() => ID, {
    nullable: true,
    description:
      "Removes another user's factor, ends their sign-ins, and mails them. Not for a machine.",
  })
  removeLostFactor(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @PasswordArg() password?: string | null,
  ) {
    if (ctx.caller.type !== 'user') {
      throw forbidden(
        'Only a person can remove a factor, because it needs their password or a recent sign-in.',
      );
    }
    return withPasswordCheck(ctx, { password }, () => removeLostFactor(ctx, id, password));
  }
}
