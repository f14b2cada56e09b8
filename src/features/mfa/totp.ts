import { brand, HOUR, type Context } from '../../platform/index.ts';
import { getUser } from '../accounts/index.ts';
import { announceFactor, FACTOR_COLUMNS, useUp } from './factor.service.ts';
import type { Factor, TotpEnrollment } from './factor.types.ts';
import { plainCode, replaceRecoveryCodes } from './recovery-codes.ts';

// RFC 6238, with the values that every app supports: SHA-1, six digits, 30 seconds.

const otpauth = () => import('otpauth');

/** Someone may scan the key, and be called away. A hosted page expires sooner, so its key never changes. */
const KEY_LASTS = 24 * HOUR;

/** An enrollment is finished where it began: in one sign-in, or on one hosted page. */
export interface Enrolling {
  userId: string;
  startedIn: string;
}

/** The time step that the code is of, if that is this one or a neighbour. */
async function stepOf(secret: string, typed: string): Promise<number | undefined> {
  const token = plainCode(typed);
  if (!/^\d{6}$/.test(token)) return undefined;
  const { TOTP } = await otpauth();
  const [totp, timestamp] = [new TOTP({ secret }), Date.now()];
  const delta = totp.validate({ token, timestamp, window: 1 });
  return delta === null ? undefined : totp.counter({ timestamp }) + delta;
}

export async function startEnrollment(ctx: Context, { userId, startedIn }: Enrolling) {
  const { Secret } = await otpauth();
  const secret = new Secret({ size: 20 }).base32;
  await ctx.acrossTenants.rows(
    `INSERT INTO mfa_enrollments (user_id, started_in, encrypted_secret, expires_at)
     VALUES ($1, $2, $3, now() + $4 * interval '1 second')
     ON CONFLICT (user_id, started_in)
       DO UPDATE SET encrypted_secret = excluded.encrypted_secret, expires_at = excluded.expires_at`,
    [userId, startedIn, await ctx.platform.vault.encrypt(secret), KEY_LASTS],
  );
  return secret;
}

export async function pendingSecret(ctx: Context, { userId, startedIn }: Enrolling) {
  const pending = await ctx.acrossTenants.firstRow<{ secret: string }>(
    `SELECT encrypted_secret AS secret FROM mfa_enrollments
     WHERE user_id = $1 AND started_in = $2 AND expires_at > now()`,
    [userId, startedIn],
  );
  return pending && ctx.platform.vault.decrypt(pending.secret);
}

export async function describeSecret(
  ctx: Context,
  userId: string,
  secret: string,
): Promise<TotpEnrollment> {
  const { email } = await getUser(ctx.acrossTenants, userId);
  const { TOTP } = await otpauth();
  return { secret, uri: new TOTP({ secret, issuer: brand.name, label: email }).toString() };
}

/** Makes this the user's authenticator app, if the code is right. Returns new recovery codes. */
export async function addTotp(
  ctx: Context,
  {
    userId,
    secret,
    code,
    signInId,
  }: { userId: string; secret: string; code: string; signInId?: string },
): Promise<string[] | undefined> {
  const db = ctx.acrossTenants;
  const step = await stepOf(secret, code);
  if (step === undefined) return undefined;
  await db.rows('DELETE FROM mfa_enrollments WHERE user_id = $1', [userId]);
  await db.rows(`DELETE FROM mfa_factors WHERE user_id = $1 AND type = 'TOTP'`, [userId]);
  const factor = await db.oneRow<Factor>(
    `INSERT INTO mfa_factors (user_id, type, name, encrypted_secret, used_up_to, added_in)
     VALUES ($1, 'TOTP', 'Authenticator app', $2, $3, $4) RETURNING ${FACTOR_COLUMNS}`,
    [userId, await ctx.platform.vault.encrypt(secret), step, signInId],
  );
  await announceFactor(ctx, userId, factor);
  return replaceRecoveryCodes(db, userId);
}

export async function redeemTotp(ctx: Context, userId: string, code: string): Promise<boolean> {
  const factor = await ctx.acrossTenants.firstRow<{ id: string; secret: string }>(
    `SELECT id, encrypted_secret AS secret FROM mfa_factors WHERE user_id = $1 AND type = 'TOTP'`,
    [userId],
  );
  if (!factor) return false;
  const step = await stepOf(await ctx.platform.vault.decrypt(factor.secret), code);
  return step !== undefined && useUp(ctx.acrossTenants, factor.id, step);
}
