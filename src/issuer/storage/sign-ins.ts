import type { AdapterPayload } from 'oidc-provider';
import type { Db } from '../../platform/db/db.ts';

/** What one authorization granted. oidc-provider calls it a Grant. */
export interface SignIn {
  id: string;
  userId: string;
  clientId: string;
  oidcScope: string;
  /** The granted scope for each resource that was named. */
  resourceScopes: Record<string, string>;
}

export const SIGN_IN_COLUMNS = `
  sign_ins.id, sign_ins.user_id AS "userId", sign_ins.client_id AS "clientId",
  oidc_scope AS "oidcScope", resource_scopes AS "resourceScopes"`;

/** Returns nothing if the session has just been ended, by a password reset for instance. */
export async function insertSignIn(
  db: Db,
  { userId, clientId, oidcScope, resourceScopes }: Omit<SignIn, 'id'>,
  session: { uid: string; loginTs?: number },
): Promise<string | undefined> {
  const inserted = await db.firstRow<{ id: string }>(
    `INSERT INTO sign_ins (user_id, client_id, oidc_scope, resource_scopes, session_uid)
     SELECT id, $2, $3, $4, $5 FROM users
     WHERE id = $1 AND suspended_at IS NULL AND sessions_valid_from <= to_timestamp($6)
     FOR SHARE
     RETURNING id`,
    [userId, clientId, oidcScope, resourceScopes, session.uid, session.loginTs],
  );
  return inserted?.id;
}

export function findSignIn(db: Db, id: string): Promise<SignIn | undefined> {
  return db.firstRow<SignIn>(`SELECT ${SIGN_IN_COLUMNS} FROM sign_ins WHERE id = $1`, [id]);
}

export async function endSignIn(db: Db, id: string): Promise<void> {
  await db.rows('DELETE FROM sign_ins WHERE id = $1', [id]);
}

export async function endSignInsOfSession(db: Db, sessionUid: string): Promise<void> {
  await db.rows('DELETE FROM sign_ins WHERE session_uid = $1', [sessionUid]);
}

export async function findGrantPayload(db: Db, id: string): Promise<AdapterPayload | undefined> {
  const signIn = await findSignIn(db, id);
  return (
    signIn && {
      jti: signIn.id,
      accountId: signIn.userId,
      clientId: signIn.clientId,
      openid: { scope: signIn.oidcScope },
      resources: signIn.resourceScopes,
    }
  );
}
