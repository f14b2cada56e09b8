import { en } from '../../locales/en.ts';
import {
  AppError,
  email,
  forbidden,
  hashSecret,
  inTransaction,
  isUuid,
  type Context,
  type Db,
  type Platform,
} from '../../platform/index.ts';
import { withAsciiDomain } from '../../platform/input.ts';
import { isForeign, matchesPassword, replaceForeignHash } from './passwords.ts';

/** Proof that a user has just authenticated. */
export interface Login {
  userId: string;
  /** In epoch seconds. A password change from here on leaves it before `sessionsValidFrom`. */
  at: number;
}

/** Names the account, so that the sign-in page can record the attempt. */
export class UnusableAccount extends AppError {
  constructor(readonly userId: string) {
    super('FORBIDDEN', en.refusals.unusableAccount, { requiredScopes: [] });
  }
}

export const LOGIN_TIME = `
  extract(epoch FROM greatest(sessions_valid_from, date_trunc('second', now())))::float8`;

const LOGIN = `SELECT id AS "userId", ${LOGIN_TIME} AS at FROM users WHERE id = $1 AND suspended_at IS NULL`;

/**
 * The stored spellings that an address may have. Beside the usual one, an older account keeps its
 * `xn--` domain if the other spelling had an account too.
 */
export const spellingsOf = (address: string) => [address, withAsciiDomain(address)];

/** Gives the same answer, in the same time, for a wrong password and an unknown address. */
export async function checkCredentials(
  platform: Platform,
  given: { email: string; password: string },
): Promise<Login> {
  const { database } = platform;
  const accounts = await database.acrossTenants.rows<
    Login & { hash: string; isSuspended: boolean }
  >(
    `SELECT id AS "userId", ${LOGIN_TIME} AS at, hash, suspended_at IS NOT NULL AS "isSuspended"
     FROM users JOIN passwords ON user_id = id WHERE email = ANY ($1) ORDER BY email LIKE '%@%xn--%' DESC`,
    [spellingsOf(email.safeParse(given.email).data ?? '')],
  );
  for (const found of accounts.length > 0 ? accounts : [undefined]) {
    if (!(await matchesPassword(given.password, found?.hash)) || !found) continue;
    if (isForeign(found.hash)) {
      // Another sign-in or a reset may get there first, so what is stored then has the last word.
      await replaceForeignHash(database.acrossTenants, found, given.password);
      return checkCredentials(platform, given);
    }
    if (!(await isStillPassword(database.acrossTenants, found))) continue;
    if (found.isSuspended) throw forbidden(en.refusals.suspended);
    return { userId: found.userId, at: found.at };
  }
  throw new AppError('BAD_USER_INPUT', en.refusals.wrongCredentials);
}

/** Changes whenever the address gets another password. It is empty if there is none. */
export async function passwordVersion({ database }: Platform, address: string): Promise<string> {
  const rows = await database.acrossTenants.rows<{ hash: string }>(
    'SELECT hash FROM users JOIN passwords ON user_id = id WHERE email = ANY ($1) ORDER BY id',
    [spellingsOf(address)],
  );
  return rows.map(({ hash }) => hashSecret(hash)).join('');
}

/** Waits for a reset that is under way, which has ended only the sign-ins from before it began. */
function isStillPassword(acrossTenants: Db, { userId, hash }: Login & { hash: string }) {
  return acrossTenants.firstRow(
    'SELECT FROM users u JOIN passwords p ON p.user_id = u.id WHERE u.id = $1 AND p.hash = $2 FOR SHARE',
    [userId, hash],
  );
}

/** For a user who has proved who they are in another way than by password. */
export async function loginOf({ database }: Platform, userId: string): Promise<Login> {
  const login = isUuid(userId) && (await database.acrossTenants.firstRow<Login>(LOGIN, [userId]));
  if (!login) throw new UnusableAccount(userId);
  return login;
}

/**
 * For checking a credential other than the password: lock the account with this, then look at the
 * credential. A reset then comes wholly before the check, or ends the sign-in that it leads to.
 */
export async function lockAccount(acrossTenants: Db, userId: string): Promise<Login> {
  const login = await acrossTenants.firstRow<Login>(`${LOGIN} FOR NO KEY UPDATE`, [userId]);
  if (!login) throw new UnusableAccount(userId);
  return login;
}

/** False once the user's sign-ins were ended, by a password reset for instance. */
export async function stillHolds(acrossTenants: Db, { userId, at }: Login): Promise<boolean> {
  const sql = `${LOGIN} AND sessions_valid_from <= to_timestamp($2)`;
  return (await acrossTenants.firstRow(sql, [userId, at])) !== undefined;
}

/** A transaction for a sign-in step, with the account locked, on behalf of the user who is signing in. */
export function asCandidate<Result>(
  platform: Platform,
  login: Login,
  work: (ctx: Context) => Promise<Result>,
): Promise<Result> {
  const options = { author: { type: 'user', id: login.userId }, poolShare: login.userId } as const;
  return inTransaction(platform, options, async (ctx) => {
    await lockAccount(ctx.acrossTenants, login.userId);
    if (!(await stillHolds(ctx.acrossTenants, login))) throw forbidden(en.refusals.signInEnded);
    return work(ctx);
  });
}
