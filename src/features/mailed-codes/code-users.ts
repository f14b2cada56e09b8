import type { Context, Db } from '../../platform/index.ts';

// A first sign-in by code counts as a credential of the account's own, as the password from a reset
// does. Otherwise an organization that created the account could still hand it to someone else.

export async function noteCodeUser(acrossTenants: Db, userId: string): Promise<void> {
  const sql = 'INSERT INTO tenantry_mailed_code_users (user_id) VALUES ($1) ON CONFLICT DO NOTHING';
  await acrossTenants.rows(sql, [userId]);
}

export const codeUsersAmong = (acrossTenants: Db, userIds: readonly string[]) =>
  acrossTenants.rows<{ userId: string }>(
    'SELECT user_id AS "userId" FROM tenantry_mailed_code_users WHERE user_id = ANY ($1)',
    [userIds],
  );

export async function codeData({ acrossTenants }: Context, userId: string) {
  const sql = 'SELECT created_at AS at FROM tenantry_mailed_code_users WHERE user_id = $1';
  const first = await acrossTenants.firstRow<{ at: Date }>(sql, [userId]);
  return { firstSignInByMailedCode: first?.at ?? null };
}
