import { LRUCache } from 'lru-cache';
import type { Db } from '../../platform/index.ts';

/** Not `URL.origin`, which is "null" for an app's own scheme, as it is for any sandboxed page. */
const originOf = (url: URL | null) => url && `${url.protocol}//${url.host}`;

export const hasOrigin = (redirectUris: readonly string[], origin: string) =>
  redirectUris.some((uri) => originOf(URL.parse(uri)) === origin);

/** Whether an origin belongs to a registered app. Only a yes is remembered, so a new app works at once. */
export function createOriginCheck(db: Db): (origin: string) => Promise<boolean> {
  const known = new LRUCache<string, true>({ max: 1000, ttl: 10_000 });
  return async (origin) => {
    if (known.has(origin)) return true;
    const apps = await db.rows<{ uris: string[] }>(
      `SELECT redirect_uris AS uris FROM clients WHERE type IN ('spa', 'web', 'native')`,
    );
    const isRegistered = apps.some(({ uris }) => hasOrigin(uris, origin));
    if (isRegistered) known.set(origin, true);
    return isRegistered;
  };
}
