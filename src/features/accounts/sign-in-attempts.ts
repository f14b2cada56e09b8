import { isIP } from 'node:net';
import { isUuid, type Batch, type Context, type Platform } from '../../platform/index.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import type { Attempter } from '../../platform/pages/sign-in-hooks.ts';
import { spellingsOf } from './credentials.service.ts';
import type { SignInAttempt } from './sign-in.types.ts';

// What support needs to answer "Why can I not sign in?". docs/sign-in.md lists the outcomes.

const KEPT = 50;
const IS_OLD = `created_at < now() - interval '30 days'`;

/** How many of one outcome an account gets in a minute. No other limit stops `too_many_attempts`. */
const perMinute = (outcome: string) =>
  outcome === 'signed_in' ? null : outcome === 'too_many_attempts' ? 1 : 10;

// It waits for neither a lock nor the disk, so an address with an account takes as long as one without.
const RECORD = `
  WITH account AS (
    SELECT id FROM users WHERE (id = $1 OR email = ANY ($2)) AND ($7::int IS NULL OR $7 > (
      SELECT count(*) FROM tenantry_sign_in_attempts
      WHERE user_id = users.id AND outcome = $4 AND created_at > now() - interval '1 minute'
    )) FOR KEY SHARE SKIP LOCKED
  ), added AS (
    INSERT INTO tenantry_sign_in_attempts (user_id, method, outcome, ip_address, user_agent)
    SELECT id, $3, $4, $5, $6 FROM account
  ), trimmed AS (
    DELETE FROM tenantry_sign_in_attempts WHERE (user_id, id) IN (
      SELECT user_id, past.id FROM account JOIN tenantry_sign_in_attempts past ON user_id = account.id
      WHERE past.id <= (
        SELECT id FROM tenantry_sign_in_attempts WHERE user_id = account.id
        ORDER BY id DESC OFFSET ${KEPT - 1} LIMIT 1
      ) FOR UPDATE OF past SKIP LOCKED
    )
  )
  SELECT set_config('synchronous_commit', 'off', true)`;

/** Call it outside any transaction. It keeps nothing for an unknown address, and never throws. */
export async function recordAttempt(
  { database }: Platform,
  { request }: Pick<Visit, 'request'>,
  attempt: Attempter & Pick<SignInAttempt, 'method' | 'outcome'>,
): Promise<void> {
  await database.acrossTenants
    .rows(RECORD, [
      'userId' in attempt && isUuid(attempt.userId) ? attempt.userId : null,
      'email' in attempt ? spellingsOf(attempt.email) : [],
      attempt.method,
      attempt.outcome,
      isIP(request.ip) ? request.ip : null,
      request.headers['user-agent']?.slice(0, 300),
      perMinute(attempt.outcome),
    ])
    .catch((err: unknown) => request.log.warn({ err }, 'could not record a sign-in attempt'));
}

const recentOf = (userId: string) => `
  SELECT created_at AS "createdAt", method, outcome, ip_address AS "ipAddress", user_agent AS "userAgent"
  FROM tenantry_sign_in_attempts WHERE user_id = ${userId} AND NOT (${IS_OLD}) ORDER BY id DESC LIMIT ${KEPT}`;

export const attemptsOfUsers: Batch<SignInAttempt[]> = async ({ acrossTenants }, userIds) => {
  const rows = await acrossTenants.rows<SignInAttempt & { userId: string }>(
    `SELECT key AS "userId", recent.* FROM unnest($1::uuid[]) key, LATERAL (${recentOf('key')}) recent`,
    [userIds],
  );
  return userIds.map((id) => rows.filter(({ userId }) => userId === id));
};

export const attemptData = async ({ acrossTenants }: Context, userId: string) => ({
  signInAttempts: await acrossTenants.rows(recentOf('$1'), [userId]),
});

export const oldAttempts = { table: 'tenantry_sign_in_attempts', where: IS_OLD };
