import { randomInt } from 'node:crypto';
import {
  asUser,
  hashSecret,
  HOUR,
  inTransaction,
  SharedLimit,
  SYSTEM,
  type Context,
  type Platform,
} from '../../platform/index.ts';
import { claimAccount, lockAccount, type Login } from '../accounts/index.ts';
import { noteCodeUser } from './code-users.ts';

export const DIGITS = 8;
export const MINUTES = 10;
const GUESSES = 5;

const IS_EXPIRED = `created_at < now() - interval '${MINUTES} minutes'`;

export const expiredCodes = { table: 'tenantry_mailed_codes', where: IS_EXPIRED };

const wrongCodes = new SharedLimit({ of: 'wrong mailed codes', points: 15, seconds: HOUR });

/** `path` is that of one sign-in's page, which only the browser that began it can open. */
export interface Code {
  email: string;
  path: string;
  code: string;
}

interface Holder {
  userId: string | null;
  /** Of the account when the code was made. A new password moves it on. */
  sessionsValidFrom: Date | null;
}

/** Signed, because a plain hash of so few digits is quickly reversed. */
const toSign = ({ email, path, code }: Code) => JSON.stringify(['mailed code', email, path, code]);

/** Ends the address's earlier code. It does the same work whether or not there is an account. */
export async function createCode(ctx: Context, email: string, path: string): Promise<Code> {
  const made = { email, path, code: String(randomInt(10 ** DIGITS)).padStart(DIGITS, '0') };
  await ctx.acrossTenants.rows(
    `INSERT INTO tenantry_mailed_codes (address_hash, page_hash, signature, user_id, sessions_valid_from)
     SELECT $1, $2, $3, id, sessions_valid_from
     FROM (SELECT) always LEFT JOIN (SELECT id, sessions_valid_from FROM users WHERE email = $4 FOR KEY SHARE) account ON true
     ON CONFLICT (address_hash) DO UPDATE SET page_hash = $2, signature = $3, user_id = excluded.user_id,
       sessions_valid_from = excluded.sessions_valid_from, guesses = 0, created_at = now()`,
    [hashSecret(email), hashSecret(path), ctx.platform.vault.sign(toSign(made)), email],
  );
  return made;
}

/** The account to mail it to, unless the code has ended meanwhile. */
export async function recipientOf({ acrossTenants, platform }: Context, made: Code) {
  const found = await acrossTenants.firstRow<{ locale: string | null; signature: string }>(
    `SELECT locale, signature FROM (
       SELECT user_id, signature FROM tenantry_mailed_codes WHERE address_hash = $1 AND NOT (${IS_EXPIRED})
     ) live JOIN users ON id = user_id AND email = $2 AND suspended_at IS NULL`,
    [hashSecret(made.email), made.email],
  );
  return found && platform.vault.verifies(toSign(made), found.signature) ? found : undefined;
}

/** Nothing, if the code is wrong or has ended. An unverified account passes to whoever has it. */
export async function redeemCode(platform: Platform, given: Code): Promise<Login | undefined> {
  // Two transactions, because all others lock the account before its code.
  const holder = await inTransaction(platform, { author: SYSTEM }, (ctx) => guess(ctx, given));
  const userId = holder?.userId;
  if (!userId) return undefined;
  return inTransaction(platform, { author: SYSTEM, poolShare: userId }, async (ctx) => {
    const db = ctx.acrossTenants;
    await lockAccount(db, userId);
    const isUnchanged = await db.firstRow(
      `SELECT FROM users WHERE (id, email, date_trunc('milliseconds', sessions_valid_from)) = ($1, $2, $3)`,
      [userId, given.email, holder.sessionsValidFrom],
    );
    if (!isUnchanged) return undefined;
    await claimAccount(asUser(ctx, userId), userId);
    await noteCodeUser(db, userId);
    // Read again, because claiming the account has ended everything before now.
    return lockAccount(db, userId);
  });
}

/** Uses up a code that is right. The row's lock lets guesses through one at a time. */
async function guess(ctx: Context, given: Code): Promise<Holder | undefined> {
  const [db, addressHash] = [ctx.acrossTenants, hashSecret(given.email)];
  const stored = await db.firstRow<Holder & { signature: string }>(
    `UPDATE tenantry_mailed_codes SET guesses = guesses + 1
     WHERE (address_hash, page_hash) = ($1, $2) AND guesses < ${GUESSES} AND NOT (${IS_EXPIRED})
     RETURNING signature, user_id AS "userId", sessions_valid_from AS "sessionsValidFrom"`,
    [addressHash, hashSecret(given.path)],
  );
  if (!stored) return undefined;
  await wrongCodes.assertOpen(ctx, given.email);
  if (!ctx.platform.vault.verifies(toSign(given), stored.signature)) {
    await wrongCodes.penalize(ctx, given.email);
    return undefined;
  }
  await db.rows('DELETE FROM tenantry_mailed_codes WHERE address_hash = $1', [addressHash]);
  return stored;
}

export async function dropCodes({ acrossTenants }: Context, { id }: { id: string }) {
  await acrossTenants.rows('DELETE FROM tenantry_mailed_codes WHERE user_id = $1', [id]);
}
