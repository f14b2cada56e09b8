import { endSignInWithSession } from '../../platform/auth/sign-ins.ts';
import { isUuid, notFound, recordEvent, type RequestContext } from '../../platform/index.ts';
import { userSignInRevoked } from './events.ts';
import type { SignIn } from './sign-in.types.ts';

/** Each authorization request leaves a row. Only one with a token that may still work is listed. */
export function listSignIns({
  acrossTenants,
  caller,
  platform,
}: RequestContext): Promise<SignIn[]> {
  return acrossTenants.rows<SignIn>(
    `SELECT s.id, c.name AS "clientName", s.created_at AS "createdAt", s.last_used_at AS "lastUsedAt",
       s.user_agent AS "userAgent", s.id = $2 AS "isCurrent"
     FROM sign_ins s JOIN clients c ON c.id = s.client_id
     WHERE s.user_id = $1 AND tenantry_delegate_id IS NULL AND (s.id = $2 OR s.last_used_at > now() - ($3 + 60) * interval '1 second' OR EXISTS (
       SELECT FROM issuer_records
       WHERE sign_in_id = s.id AND kind IN ('RefreshToken', 'AccessToken') AND expires_at > now()
     ))
     ORDER BY s.id DESC`,
    [caller.id, caller.signInId, platform.config.ACCESS_TOKEN_TTL],
  );
}

export async function revokeSignIn(ctx: RequestContext, id: string): Promise<string> {
  const userId = ctx.caller.id;
  const hasEnded = isUuid(id) && (await endSignInWithSession(ctx.acrossTenants, userId, id));
  if (!hasEnded) throw notFound('Sign-in');
  const changes = { signInId: id };
  await recordEvent(ctx, userSignInRevoked, { organizationId: null, targetId: userId, changes });
  return id;
}
