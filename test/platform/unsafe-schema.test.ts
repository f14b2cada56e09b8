import 'reflect-metadata';
import { Mutation, Query, Resolver, Subscription } from 'type-graphql';
import { ChangesAccess, Public, RequiresOrgScope } from '../../src/platform/auth/directives.ts';
import { defineGuard } from '../../src/platform/index.ts';
import { startApp } from '../support/app.ts';

const guard = { description: 'A fixture.', allows: () => true };
const RequiresUnlisted = defineGuard({ ...guard, name: 'requiresUnlisted' });
const RequiresFussy = defineGuard({
  ...guard,
  name: 'requiresFussy',
  problemWith: () => 'no such plan',
});

@Resolver()
class UnsafeResolver {
  @RequiresOrgScope()
  @RequiresUnlisted()
  @RequiresFussy()
  @Query(() => Boolean)
  ownGuards() {
    return true;
  }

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
  const error = await startApp({
    extraFeatures: [{ resolvers: [UnsafeResolver], guards: [RequiresFussy] }],
  }).then(
    (app) => app.stop(),
    (thrown) => thrown,
  );
  expect(error?.problems?.toSorted() ?? error).toEqual([
    'Mutation.openMutation has @changesAccess, which needs @requiresOrgScope beside it.',
    'Mutation.openMutation has no guard. Add one, or mark it @Public().',
    'Query.misspelt requires "read:typo", which no feature declares.',
    'Query.openQuery has no guard. Add one, or mark it @Public().',
    'Query.ownGuards has @requiresFussy: no such plan.',
    'Query.ownGuards has @requiresUnlisted, which no feature lists in its guards.',
    'Subscription.openSubscription has no guard. Add one, or mark it @Public().',
  ]);
});
