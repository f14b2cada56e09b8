import 'reflect-metadata';
import { Mutation, Query, Resolver, Subscription } from 'type-graphql';
import { ChangesAccess, Public, RequiresOrgScope } from '../../src/platform/auth/directives.ts';
import { startApp } from '../support/app.ts';

@Resolver()
class UnsafeResolver {
  @Query(() => Boolean)
  openQuery() {
    return true;
  }

  @ChangesAccess()
  @Mutation(() => Boolean)
  openMutation() {
    return true;
  }

  @Subscription(() => Boolean, { subscribe: () => [] })
  openSubscription() {
    return true;
  }

  @RequiresOrgScope({ name: 'read:typo' })
  @Query(() => Boolean)
  misspelt() {
    return true;
  }

  @Public()
  @Query(() => Boolean)
  meantToBeOpen() {
    return true;
  }
}

test('unguarded root fields and unknown permissions stop the start, each by name', async () => {
  const error = await startApp({ extraFeatures: [{ resolvers: [UnsafeResolver] }] }).then(
    (app) => app.stop(),
    (thrown) => thrown,
  );
  expect(error?.problems?.toSorted() ?? error).toEqual([
    'Mutation.openMutation has @changesAccess, which needs @requiresOrgScope beside it.',
    'Mutation.openMutation has no guard. Add one, or mark it @Public().',
    'Query.misspelt requires "read:typo", which no feature declares.',
    'Query.openQuery has no guard. Add one, or mark it @Public().',
    'Subscription.openSubscription has no guard. Add one, or mark it @Public().',
  ]);
});
