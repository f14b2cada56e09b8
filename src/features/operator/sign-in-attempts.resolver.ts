import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { RequiresOperator, type RequestContext } from '../../platform/index.ts';
import { attemptsOfUsers } from '../accounts/sign-in-attempts.ts';
import { SignInAttempt } from '../accounts/sign-in.types.ts';
import { Account } from './directory.types.ts';

@Resolver(() => Account)
export class SignInAttemptsResolver {
  @RequiresOperator()
  @FieldResolver(() => [SignInAttempt], {
    nullable: true,
    description: 'The newest first: at most 50, from the last 30 days.',
  })
  signInAttempts(@Ctx() ctx: RequestContext, @Root() { id }: Account) {
    return ctx.load(attemptsOfUsers, id);
  }
}
