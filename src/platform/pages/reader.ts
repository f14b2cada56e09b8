import { fastifyCookie } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Texts } from '../../locales/index.ts';
import type { Platform } from '../context.ts';
import { isStorable } from '../input.ts';
import { HOUR } from '../runtime/seconds.ts';
import { textsIn, type LanguageWishes } from './languages.ts';

/** Whom a page is for. A page adds what it learns, from a mailed link for instance. */
export interface Reader extends LanguageWishes {
  /** The app that they came from. */
  clientId?: string;
  /** Set once the page has taken its text from a catalogue. */
  language?: string;
}

/** The last app's `client_id` and `ui_locales`, for the pages outside of a sign-in. */
const APP_COOKIE = '_app';

const readers = new WeakMap<FastifyRequest, Reader>();

export function readerOf(request: FastifyRequest): Reader {
  const reader = readers.get(request) ?? firstImpression(request);
  readers.set(request, reader);
  return reader;
}

function firstImpression({ headers, query }: FastifyRequest): Reader {
  const app = new URLSearchParams(fastifyCookie.parse(headers.cookie ?? '')[APP_COOKIE]);
  const { ui_locales: asked } = (query ?? {}) as { ui_locales?: unknown };
  return {
    clientId: app.get('client_id') ?? undefined,
    uiLocales: typeof asked === 'string' ? asked : (app.get('ui_locales') ?? undefined),
    acceptLanguage: headers['accept-language'],
  };
}

/** For `Set-Cookie`. Unsigned, because it only chooses among registered apps and shipped languages. */
export function appCookie({ config }: Platform, request: FastifyRequest): string {
  const { clientId = '', uiLocales = '' } = readerOf(request);
  const value = new URLSearchParams({ client_id: clientId, ui_locales: uiLocales.slice(0, 100) });
  const secure = config.PUBLIC_URL.startsWith('https:');
  return fastifyCookie.serialize(APP_COOKIE, value.toString(), {
    path: '/',
    httpOnly: true,
    sameSite: 'lax',
    secure,
    maxAge: 24 * HOUR,
  });
}

/** The catalogue in the visitor's language. */
export function textsFor({ request }: { request: FastifyRequest }): Texts {
  const reader = readerOf(request);
  const texts = textsIn(reader);
  reader.language = texts.language;
  return texts;
}

/** For the page of a mailed link, which is often opened in a browser that knows nothing of them. */
export async function addressTo(
  platform: Platform,
  { request, reply }: { request: FastifyRequest; reply: FastifyReply },
  user: { id: string; locale: string | null },
): Promise<void> {
  const reader = readerOf(request);
  const latest = await platform.database.acrossTenants.firstRow<{ clientId: string }>(
    'SELECT client_id AS "clientId" FROM sign_ins WHERE user_id = $1 AND session_uid IS NOT NULL ORDER BY id DESC LIMIT 1',
    [user.id],
  );
  reader.locale = user.locale;
  if (reader.clientId || !latest) return;
  reader.clientId = latest.clientId;
  // For Back and a reload, once the link is used up.
  reply.header('set-cookie', appCookie(platform, request));
}

/** Where Continue leads: only ever to an address that an operator has registered. */
export async function appAddress({ config, database }: Platform, request: FastifyRequest) {
  const { clientId } = readerOf(request);
  const client =
    clientId && isStorable(clientId)
      ? await database.acrossTenants
          .firstRow<{ appUrl: string | null; redirectUri: string | null }>(
            `SELECT app_url AS "appUrl", CASE WHEN type <> 'native' THEN redirect_uris[1] END AS "redirectUri"
             FROM clients WHERE id = $1`,
            [clientId],
          )
          // The page may be the one that reports an outage.
          .catch(() => undefined)
      : undefined;
  const guess = client?.redirectUri && new URL('/', client.redirectUri).href;
  const playground = config.isLocalDevelopment ? `${config.PUBLIC_URL}/` : undefined;
  return client?.appUrl ?? config.APP_URL ?? guess ?? playground;
}
