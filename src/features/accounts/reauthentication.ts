import { z } from 'zod';
import { en } from '../../locales/en.ts';
import {
  afterChecks,
  AppError,
  because,
  outsideTransaction,
  parseInput,
  SharedLimit,
  unauthenticated,
  type RequestContext,
} from '../../platform/index.ts';
import { epochSeconds, HOUR, MINUTE } from '../../platform/runtime/seconds.ts';
import { hashPassword, matchesPassword } from './passwords.ts';

// A token alone must not be enough to change how its user signs in, because it may be stolen.

export const RECENT_SECONDS = 10 * MINUTE;

export const isRecent = (at: number | null) => at !== null && epochSeconds() - at <= RECENT_SECONDS;

const wrongPasswords = new SharedLimit({ of: 'wrong passwords', points: 10, seconds: 15 * MINUTE });
// Each one mails a notice, and an unverified account's address may be someone else's.
const changes = new SharedLimit({ of: 'changes to your credentials', points: 30, seconds: HOUR });

/** What `hashFirst` found, for the transaction that follows it. */
const verdicts = new WeakMap<RequestContext, { given: string; hash?: string; isRight: boolean }>();

/**
 * For a mutation to return, if its `change` checks the caller's password. The attempt is counted,
 * and the passwords are hashed, before that takes a lock or a connection.
 */
export async function hashFirst<Result>(
  ctx: RequestContext,
  { password: given, newPassword }: { password?: string | null; newPassword?: string },
  change: (newHash?: string) => Promise<Result>,
) {
  if (given == null) return change();
  const { id } = ctx.caller;
  await wrongPasswords.charge(ctx, id);
  const hash = await storedHashOf(ctx);
  return afterChecks(async (mutate) => {
    const refund = () => wrongPasswords.refund(outsideTransaction(ctx.platform), id);
    const isRight = await matchesPassword(given, hash).catch(async (error: unknown) => {
      await refund();
      throw error;
    });
    if (isRight) await refund();
    const newHash = isRight && newPassword ? await hashPassword(newPassword) : undefined;
    verdicts.set(ctx, { given, hash, isRight });
    return mutate(() => change(newHash)).finally(() => verdicts.delete(ctx));
  });
}

/** Demands the password or, if that is left out, a recent credential. The account stays locked. */
export async function reauthenticate(ctx: RequestContext, password?: string | null): Promise<void> {
  parseInput(z.object({ password: await passwordOrRecent(ctx, password) }), { password });
}

/** The same as a rule, for reporting a wrong password beside other fields. */
export async function passwordOrRecent(ctx: RequestContext, password?: string | null) {
  if (password != null) return rightPassword(ctx, password);
  if (!isRecent((await lockSignIn(ctx)).authenticatedAt)) {
    throw new AppError(
      'REAUTHENTICATION_REQUIRED',
      'Send the password, or have the user sign in again with prompt=login.',
    );
  }
  await allowChange(ctx);
  return z.string().nullish();
}

/** A rule that passes if this is the caller's password. */
export async function rightPassword(ctx: RequestContext, given: string) {
  await lockCaller(ctx);
  const [hash, known] = [await storedHashOf(ctx), verdicts.get(ctx)];
  const isKnown = known?.given === given && known.hash === hash;
  const isRight = isKnown ? known.isRight : await matchesUnderLock(ctx, given, hash);
  if (isRight) await allowChange(ctx);
  return z.string().refine(() => isRight, because('WRONG_PASSWORD', 'is wrong'));
}

/** For a mutation without `hashFirst`, or a password that has changed since. */
async function matchesUnderLock(ctx: RequestContext, given: string, hash?: string) {
  const { id } = ctx.caller;
  await wrongPasswords.assertOpen(ctx, id);
  const isRight = await matchesPassword(given, hash);
  if (!isRight)
    ctx.afterTransaction(() => wrongPasswords.penalize(outsideTransaction(ctx.platform), id));
  return isRight;
}

async function storedHashOf({ acrossTenants, caller }: RequestContext) {
  const sql = 'SELECT hash FROM passwords WHERE user_id = $1';
  return (await acrossTenants.firstRow<{ hash: string }>(sql, [caller.id]))?.hash;
}

async function allowChange(ctx: RequestContext): Promise<void> {
  for (const check of ctx.platform.catalogue.beforeCredentialChange) await check(ctx);
  await changes.charge(ctx, ctx.caller.id);
}

/** Locks the account, and makes sure that the caller's sign-in did not end while it waited. */
export async function lockSignIn(ctx: RequestContext) {
  await lockCaller(ctx);
  const signIn = await ctx.acrossTenants.firstRow<{ authenticatedAt: number | null }>(
    'SELECT extract(epoch FROM authenticated_at)::float8 AS "authenticatedAt" FROM sign_ins WHERE id = $1',
    [ctx.caller.signInId],
  );
  if (!signIn) throw unauthenticated(en.refusals.signInEnded);
  return signIn;
}

/** So that a reset at the same moment comes wholly before or wholly after. */
function lockCaller({ acrossTenants, caller, idempotency }: RequestContext) {
  // The answer, new recovery codes for one, is not for a sign-in that has shown less.
  idempotency?.bindToSignIn();
  return acrossTenants.rows('SELECT FROM users WHERE id = $1 FOR UPDATE', [caller.id]);
}
