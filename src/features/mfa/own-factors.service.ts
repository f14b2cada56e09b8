import { z } from 'zod';
import {
  AppError,
  badInput,
  conflict,
  line,
  parseInput,
  recordEvent,
  type RequestContext,
} from '../../platform/index.ts';
import { assertCanStillSignIn, lockSignIn, notifyUser, reauthenticate } from '../accounts/index.ts';
import { recoveryCodesReplaced } from './events.ts';
import { deleteFactor, hasFactor } from './factor.service.ts';
import { FactorType } from './factor.types.ts';
import { replaceRecoveryCodes } from './recovery-codes.ts';
import { usedSecondFactor } from './requirement.service.ts';
import { texts } from './texts.ts';
import { addTotp, describeSecret, pendingSecret, startEnrollment } from './totp.ts';

// What a user does with their own factors, through the API.

type Password = string | null | undefined;

const enrolling = ({ caller }: RequestContext) => ({
  userId: caller.id,
  startedIn: String(caller.signInId),
});

export async function startTotpEnrollment(ctx: RequestContext, password: Password) {
  await reauthenticate(ctx, password);
  return describeSecret(ctx, ctx.caller.id, await startEnrollment(ctx, enrolling(ctx)));
}

export async function confirmTotpEnrollment(ctx: RequestContext, input: { code: string }) {
  const { id: userId, signInId } = ctx.caller;
  const { code } = parseInput(z.object({ code: line(100) }), input);
  await lockSignIn(ctx);
  await assertSpeaksForFactors(ctx);
  const secret = await pendingSecret(ctx, enrolling(ctx));
  if (!secret) {
    throw conflict(
      'This key has expired, or is from another sign-in. Delete it from your authenticator app, and start again with a new one.',
    );
  }
  const codes = await addTotp(ctx, { userId, secret, code, signInId });
  if (!codes) throw badInput('code', 'is wrong', 'WRONG_CODE');
  return codes;
}

export async function regenerateRecoveryCodes(ctx: RequestContext, password: Password) {
  const { id } = ctx.caller;
  await reauthenticate(ctx, password);
  if (!(await hasFactor(ctx.acrossTenants, id))) throw conflict('Add a second factor first.');
  const codes = await replaceRecoveryCodes(ctx.acrossTenants, id);
  await notifyUser(ctx, id, (t) => texts(t).notices.codesReplaced);
  await recordEvent(ctx, recoveryCodesReplaced, { organizationId: null, targetId: id });
  return codes;
}

export async function removeFactor(ctx: RequestContext, id: string, password: Password) {
  const userId = ctx.caller.id;
  await reauthenticate(ctx, password);
  if ((await deleteFactor(ctx, { id, userId }, 'removed')) === FactorType.PASSKEY) {
    await assertCanStillSignIn(ctx, userId);
  }
  return id;
}

/** Or whoever had the password and a sign-in from before the first factor could take the account. */
export async function assertSpeaksForFactors(ctx: RequestContext): Promise<void> {
  const { acrossTenants: db, caller } = ctx;
  if (!(await hasFactor(db, caller.id)) || (await usedSecondFactor(ctx))) return;
  const values = [caller.id, caller.signInId];
  if (await db.countRows('mfa_factors WHERE user_id = $1 AND added_in = $2', values)) return;
  throw new AppError('MFA_REQUIRED', 'Sign in with your second factor first, by acr_values=mfa.');
}
