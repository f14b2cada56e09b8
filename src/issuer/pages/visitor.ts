import type { FastifyRequest } from 'fastify';
import type { KoaContextWithOIDC } from 'oidc-provider';
import type { Addressee } from '../../features/accounts/account-links.ts';
import type { Platform } from '../../platform/context.ts';
import { APP_COOKIE, readerOf } from '../../platform/pages/reader.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { requestOf } from '../mount.ts';

// What the pages know of a browser: who is signed in there, and which app sent it.

const signedIn = new WeakMap<FastifyRequest, Addressee>();

export const signedInUser = ({ request }: { request: FastifyRequest }) => signedIn.get(request);

/** Takes the user of the browser's session, before any page is made. */
export async function recognize(
  { database }: Platform,
  request: FastifyRequest,
  userId: string | undefined,
): Promise<void> {
  const sql = 'SELECT id, email, locale FROM users WHERE id = $1';
  const user = userId && (await database.acrossTenants.firstRow<Addressee>(sql, [userId]));
  if (!user) return;
  signedIn.set(request, user);
  readerOf(request).locale = user.locale;
}

/** Takes the app and its languages from the parameters of a request to sign in or out. */
export function comesFrom(
  request: FastifyRequest,
  { client_id, ui_locales }: Record<string, unknown>,
) {
  const app = {
    client_id: typeof client_id === 'string' ? client_id : '',
    ui_locales: typeof ui_locales === 'string' ? ui_locales.slice(0, 100) : '',
  };
  Object.assign(readerOf(request), { clientId: app.client_id, uiLocales: app.ui_locales });
  return app;
}

/** For the pages that follow, such as those of mailed links. */
export function rememberApp(ctx: KoaContextWithOIDC, params: Record<string, unknown>): void {
  const value = encodeURIComponent(
    new URLSearchParams(comesFrom(requestOf(ctx), params)).toString(),
  );
  // Unsigned, because it only chooses among registered apps and shipped languages.
  ctx.cookies.set(APP_COOKIE, value, { signed: false, sameSite: 'lax', maxAge: 24 * HOUR * 1000 });
}
