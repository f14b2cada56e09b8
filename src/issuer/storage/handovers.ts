import { fastifyCookie } from '@fastify/cookie';
import type { FastifyRequest } from 'fastify';
import type { Platform } from '../../platform/context.ts';
import type { Visit } from '../../platform/pages/form-page.ts';
import { cookieOptions } from '../../platform/pages/hosted-pages.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { hashSecret, randomSecret } from '../../platform/secrets/secrets.ts';

/** What the page of a mailed link leaves for the next sign-in of the same browser. */
export interface Handover {
  userId: string;
  email: string;
  /** When the user gave or chose their password there, in epoch seconds. */
  passwordAt?: number;
  /** The only authorization request that it is for. Without one, it is for the next. */
  interactionUid?: string;
  /** Who was signed in to the browser. Their sign-out voids it. */
  signedInAs?: string;
  /** The encrypted tokens of invitations that the user has agreed to, but may not accept yet. */
  invitations?: string[];
}

const MAX_INVITATIONS = 10;

const IS_OF_BROWSER = `kind = 'Handover' AND id_hash = $1 AND expires_at > now()`;

/** The prefix keeps a sibling subdomain from planting a handover of its own. */
const cookieName = (platform: Platform) =>
  cookieOptions(platform).secure ? '__Host-handover' : '_handover';

/** Replaces the browser's earlier one, but keeps the invitations that wait there for the same user. */
export async function leaveHandover(
  platform: Platform,
  { request, reply }: Visit,
  given: Handover,
) {
  const earlier = await findHandover(platform, request);
  const waiting = earlier?.userId === given.userId ? earlier.invitations : [];
  const invitations = [...(waiting ?? []), ...(given.invitations ?? [])].slice(-MAX_INVITATIONS);
  const handover = { ...given, invitations };
  const secret = randomSecret();
  await platform.database.acrossTenants.rows(
    `INSERT INTO issuer_records (kind, id_hash, payload, user_id, expires_at)
     VALUES ('Handover', $1, $2, $3, now() + $4 * interval '1 second')`,
    [hashSecret(secret), JSON.stringify(handover), handover.userId, HOUR],
  );
  const options = { ...cookieOptions(platform), signed: false, maxAge: HOUR };
  reply.setCookie(cookieName(platform), secret, options);
}

async function query(platform: Platform, { headers }: FastifyRequest, sql: string) {
  const secret = fastifyCookie.parse(headers.cookie ?? '')[cookieName(platform)];
  if (!secret) return undefined;
  const db = platform.database.acrossTenants;
  return (await db.firstRow<{ payload: Handover }>(sql, [hashSecret(secret)]))?.payload;
}

export const findHandover = (platform: Platform, request: FastifyRequest) =>
  query(platform, request, `SELECT payload FROM issuer_records WHERE ${IS_OF_BROWSER}`);

/** Returns it only the first time, because its password counts for one sign-in. */
export const consumeHandover = (platform: Platform, request: FastifyRequest) =>
  query(
    platform,
    request,
    `UPDATE issuer_records SET consumed_at = now()
     WHERE ${IS_OF_BROWSER} AND consumed_at IS NULL RETURNING payload`,
  );

export const deleteHandover = (platform: Platform, request: FastifyRequest) =>
  query(platform, request, `DELETE FROM issuer_records WHERE ${IS_OF_BROWSER} RETURNING payload`);
