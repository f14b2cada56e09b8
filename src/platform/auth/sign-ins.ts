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
  await endBrowserSessions(acrossTenants, userIds);
  await acrossTenants.rows(
    'DELETE FROM sign_ins WHERE user_id = ANY ($1) AND id IS DISTINCT FROM $2',
    [userIds, keepSignInId],
  );
}

/** The users' browsers must give a credential for their next sign-in. */
export async function endBrowserSessions(acrossTenants: Db, userIds: readonly string[]) {
  // Sessions are ended by date, not by deletion, so one that is being saved just now ends too.
  await acrossTenants.rows(
    `UPDATE users
     SET sessions_valid_from =
       greatest(sessions_valid_from, date_trunc('second', clock_timestamp())) + interval '1 second'
     WHERE id = ANY ($1)`,
    [userIds],
  );
}

/**
 * Ends one sign-in of the user's, and the browser session that it was made in, which could otherwise
 * start another without a credential. Returns whether there was such a sign-in.
 */
export async function endSignInWithSession(acrossTenants: Db, userId: string, id: string) {
  const ended = await acrossTenants.firstRow(
    `WITH ended AS (DELETE FROM sign_ins WHERE user_id = $1 AND id = $2 RETURNING session_uid),
       sessions AS (${END_SESSIONS} WHERE user_id = $1 AND session_uid IN (TABLE ended))
     SELECT FROM ended`,
    [userId, id],
  );
  return ended !== undefined;
}

/**
 * Ends the sign-ins that are confined to an organization, and the browser sessions that would start
 * more of them: all, or those with this `amr`.
 */
export async function endSignInsConfinedTo(
  acrossTenants: Db,
  organizationId: string,
  amr?: string[],
) {
  const isOfOrganization =
    'user_id IN (SELECT user_id FROM organization_identities WHERE organization_id = $1::uuid)';
  // A session's `acr` ends with the organization that it is confined to.
  await acrossTenants.rows(
    `WITH sessions AS (
       ${END_SESSIONS} WHERE ${isOfOrganization} AND kind = 'Session'
         AND split_part(payload ->> 'acr', ' ', 2) = $1::text
         AND ($2::text[] IS NULL OR payload::jsonb -> 'amr' = to_jsonb($2::text[]))
     )
     DELETE FROM sign_ins WHERE ${isOfOrganization} AND confined_to = $1 AND ($2 IS NULL OR amr = $2)`,
    [organizationId, amr],
  );
}

/** A session is marked and not deleted, so that saving it cannot bring it back. */
export const END_SESSIONS = `UPDATE issuer_records SET consumed_at = now(), payload = payload::jsonb - 'accountId' - 'loginTs'`;
