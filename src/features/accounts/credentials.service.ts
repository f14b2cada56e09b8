import { en } from '../../locales/en.ts';
import { type Platform, AppError, forbidden, email, isUuid } from '../../platform/index.ts';
import { withAsciiDomain } from '../../platform/input.ts';
import { matchesPassword } from './passwords.ts';

/** Proof that a user has just authenticated. */
export interface Login {
  userId: string;
  /** In epoch seconds. A password change from here on leaves it before `sessionsValidFrom`. */
  at: number;
}

export const LOGIN_TIME = `
  extract(epoch FROM greatest(sessions_valid_from, date_trunc('second', now())))::float8`;

/**
 * The stored spellings that an address may have. Beside the usual one, an older account keeps its
 * `xn--` domain if the other spelling had an account too.
 */
export const spellingsOf = (address: string) => [address, withAsciiDomain(address)];

/** Gives the same answer, in the same time, for a wrong password and an unknown address. */
export async function checkCredentials(
  { database }: Platform,
  given: { email: string; password: string },
): Promise<Login> {
  const accounts = await database.acrossTenants.rows<
    Login & { hash: string; isSuspended: boolean }
  >(
    `SELECT id AS "userId", ${LOGIN_TIME} AS at, hash, suspended_at IS NOT NULL AS "isSuspended"
     FROM users JOIN passwords ON user_id = id WHERE email = ANY ($1) ORDER BY email LIKE '%@%xn--%' DESC`,
    [spellingsOf(email.safeParse(given.email).data ?? '')],
  );
  for (const found of accounts.length > 0 ? accounts : [undefined]) {
    if (!(await matchesPassword(given.password, found?.hash)) || !found) continue;
    if (found.isSuspended) throw forbidden(en.refusals.suspended);
    return { userId: found.userId, at: found.at };
  }
  throw new AppError('BAD_USER_INPUT', en.refusals.wrongCredentials);
}

/** For a user who has proved who they are in another way than by password. */
export async function loginOf({ database }: Platform, userId: string): Promise<Login> {
  const sql = `SELECT id AS "userId", ${LOGIN_TIME} AS at FROM users WHERE id = $1 AND suspended_at IS NULL`;
  const login = isUuid(userId) && (await database.acrossTenants.firstRow<Login>(sql, [userId]));
  if (!login) throw forbidden(en.refusals.unusableAccount);
  return login;
}
