import type { Db } from '../db/db.ts';

/**
 * Ends the users' browser sessions and sign-ins, and with them every token, on the next request.
 * `keepSignInId` spares the sign-in that asked for it.
 */
export async function endSignIns(
  acrossTenants: Db,
  userIds: readonly string[],
  keepSignInId?: string,
): Promise<void> {
  // Sessions are ended by date, not by deletion, so one that is being saved just now ends too.
  await acrossTenants.rows(
    `UPDATE users
     SET sessions_valid_from =
       greatest(sessions_valid_from, date_trunc('second', clock_timestamp())) + interval '1 second'
     WHERE id = ANY ($1)`,
    [userIds],
  );
  await acrossTenants.rows(
    'DELETE FROM sign_ins WHERE user_id = ANY ($1) AND id IS DISTINCT FROM $2',
    [userIds, keepSignInId],
  );
}
