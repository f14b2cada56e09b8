import type { FastifyRequest } from 'fastify';
import type { KoaContextWithOIDC } from 'oidc-provider';
import type { Addressee } from '../../features/accounts/account-links.ts';
import type { Platform } from '../../platform/context.ts';
import { appCookie, readerOf } from '../../platform/pages/reader.ts';
import { requestOf } from '../mount.ts';
import { providerClaimOf } from '../storage/provider-claim.ts';

// What the pages know of a browser: who is signed in there, and which app sent it.

const signedIn = new WeakMap<FastifyRequest, Addressee & { confinedTo?: string }>();

export const signedInUser = ({ request }: { request: FastifyRequest }) => signedIn.get(request);

/** The same, unless only an organization's identity provider has said who they are. */
export function provenUser(visit: { request: FastifyRequest }) {
  const user = signedInUser(visit);
  return user?.confinedTo ? undefined : user;
}

/** For a page that has just ended this user's sessions. */
export function forgetSession({ request }: { request: FastifyRequest }, userId: string): void {
  if (signedIn.get(request)?.id === userId) signedIn.delete(request);
}

/** Takes the user of the browser's session, before any page is made. */
export async function recognize(
  { database }: Platform,
  request: FastifyRequest,
  session: { accountId?: string; acr?: string } | undefined,
): Promise<void> {
  const userId = session?.accountId;
  const sql = 'SELECT id, email, locale FROM users WHERE id = $1';
  const user = userId && (await database.acrossTenants.firstRow<Addressee>(sql, [userId]));
  if (!user) return;
  signedIn.set(request, { ...user, confinedTo: providerClaimOf(session).confinedTo });
  readerOf(request).locale = user.locale;
}

/** Takes the app and its languages from the parameters of a request to sign in or out. */
export function comesFrom(
  request: FastifyRequest,
  { client_id, ui_locales }: Record<string, unknown>,
): void {
  const reader = readerOf(request);
  reader.clientId = typeof client_id === 'string' ? client_id : undefined;
  reader.uiLocales = typeof ui_locales === 'string' ? ui_locales : undefined;
}

/** For the pages that follow, such as those of mailed links. */
export function rememberApp(
  platform: Platform,
  ctx: KoaContextWithOIDC,
  params: Record<string, unknown>,
): void {
  comesFrom(requestOf(ctx), params);
  ctx.append('set-cookie', appCookie(platform, requestOf(ctx)));
}
