import type { AdapterPayload } from 'oidc-provider';
import type { Delegate } from '../../platform/auth/delegate.ts';
import { END_SESSIONS } from '../../platform/auth/sign-ins.ts';
import type { Db } from '../../platform/db/db.ts';
import { providerClaimOf } from './provider-claim.ts';

/** What one authorization granted. oidc-provider calls it a Grant. */
export interface SignIn {
  id: string;
  userId: string;
  clientId: string;
  /** The browser session that it was made in. An outside app's outlasts that, and has none. */
  sessionUid: string | null;
  /** Set for an outside app's. */
  delegate: (Delegate & { organizationId: string }) | null;
  /** In epoch seconds: the end, however much it is used. */
  endsAt: number | null;
  /** How the user proved who they are (RFC 8176). */
  amr: string[];
  /** The one organization that it reaches, if it rests on that one's identity provider. */
  confinedTo: string | null;
  oidcScope: string;
  /** The granted scope for each resource that was named. */
  resourceScopes: Record<string, string>;
}

export const DELEGATE_JSON = `CASE WHEN tenantry_delegate_id IS NOT NULL THEN (
  SELECT json_build_object('id', id, 'kind', kind, 'name', name, 'organizationId', organization_id)
  FROM tenantry_delegates WHERE id = tenantry_delegate_id
) END`;

export const SIGN_IN_COLUMNS = `
  sign_ins.id, sign_ins.user_id AS "userId", ${DELEGATE_JSON} AS delegate,
  coalesce(sign_ins.client_id, (SELECT app_id FROM tenantry_delegates WHERE id = tenantry_delegate_id)) AS "clientId",
  sign_ins.session_uid AS "sessionUid", extract(epoch FROM ends_at)::float8 AS "endsAt",
  sign_ins.amr, confined_to AS "confinedTo", oidc_scope AS "oidcScope", resource_scopes AS "resourceScopes"`;

export const HAS_NOT_ENDED = '(ends_at IS NULL OR ends_at > now())';

/** A session from before there were other ways in has no `amr`. */
export const amrOf = (session: { amr?: string[] }) => session.amr ?? ['pwd'];

type NewSignIn = Omit<SignIn, 'id' | 'sessionUid' | 'delegate' | 'amr' | 'confinedTo'> & {
  userAgent: string | undefined;
};

/** Returns nothing if the session has just been ended, by a password reset for instance. */
export async function insertSignIn(
  db: Db,
  { userId, clientId, oidcScope, resourceScopes, endsAt, userAgent }: NewSignIn,
  session: { uid: string; loginTs?: number; amr?: string[]; acr?: string },
): Promise<string | undefined> {
  const { identityId, confinedTo } = providerClaimOf(session);
  const inserted = await db.firstRow<{ id: string }>(
    `INSERT INTO sign_ins (
       user_id, client_id, oidc_scope, resource_scopes, ends_at, user_agent, session_uid, authenticated_at, amr,
       identity_id, confined_to
     )
     SELECT id, $2, $3, $4, to_timestamp($5), $6, $7, to_timestamp($8), $9, $10, $11 FROM users
     WHERE id = $1 AND suspended_at IS NULL AND sessions_valid_from <= to_timestamp($8)
       AND ($11::uuid IS NULL OR EXISTS (SELECT FROM organization_identities WHERE id = $10 FOR KEY SHARE))
     FOR SHARE
     RETURNING id`,
    [
      ...[userId, clientId, oidcScope, resourceScopes, endsAt, userAgent],
      ...[session.uid, session.loginTs, amrOf(session), identityId, confinedTo],
    ],
  );
  return inserted?.id;
}

export function findSignIn(db: Db, id: string): Promise<SignIn | undefined> {
  const sql = `SELECT ${SIGN_IN_COLUMNS} FROM sign_ins WHERE id = $1 AND ${HAS_NOT_ENDED}`;
  return db.firstRow<SignIn>(sql, [id]);
}

export async function endSignIn(db: Db, id: string): Promise<void> {
  await db.rows('DELETE FROM sign_ins WHERE id = $1', [id]);
}

/**
 * Ends a browser session with its sign-ins. `userId` spares whoever took the browser over after a
 * change of password.
 */
export async function endSession(db: Db, sessionUid: string, userId?: string): Promise<void> {
  const isOfSession = 'session_uid = $1 AND user_id = coalesce($2, user_id)';
  await db.rows(
    `WITH sessions AS (${END_SESSIONS} WHERE ${isOfSession})
     DELETE FROM sign_ins WHERE ${isOfSession}`,
    [sessionUid, userId],
  );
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
