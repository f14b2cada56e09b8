import { conflict, type Context, type SignInMethod } from '../../platform/index.ts';
import { offeredMethods } from '../../platform/pages/sign-in-hooks.ts';

export async function hasPassword({ acrossTenants }: Context, userId: string): Promise<boolean> {
  return (await acrossTenants.countRows('passwords WHERE user_id = $1', [userId])) > 0;
}

/** Those of the users who have a credential for one of these methods. */
export async function usersOfMethods(
  { acrossTenants }: Context,
  methods: SignInMethod[],
  userIds: readonly string[],
): Promise<Set<string>> {
  const found = new Set<string>();
  for (const method of userIds.length > 0 ? methods : []) {
    for (const { userId } of (await method.usersAmong?.(acrossTenants, userIds)) ?? []) {
      found.add(userId);
    }
  }
  return found;
}

/** Call it after deleting a credential, with the account locked. */
export async function assertCanStillSignIn(ctx: Context, userId: string): Promise<void> {
  if (await hasPassword(ctx, userId)) return;
  if ((await usersOfMethods(ctx, offeredMethods(ctx.platform), [userId])).has(userId)) return;
  throw conflict('This is your last way to sign in. Set a password, or add another way, first.');
}
