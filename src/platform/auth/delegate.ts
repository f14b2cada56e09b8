import { LRUCache } from 'lru-cache';
import type { Platform } from '../context.ts';
import type { Actor } from './actor.ts';

/** An API key or an outside app, which acts for one member or client in one organization. */
export interface Delegate {
  id: string;
  kind: 'key' | 'app';
  name: string;
}

/**
 * Reads a bearer token that is no JWT, such as an API key. It resolves to nothing for a token of
 * another kind, and throws UNAUTHENTICATED for a bad one of its own. The live check follows.
 */
export type BearerSecret = (platform: Platform, token: string) => Promise<Actor | undefined>;

export async function actorOfSecret(platform: Platform, token: string) {
  for (const read of platform.catalogue.bearerSecrets) {
    const actor = await read(platform, token);
    if (actor) return actor;
  }
  return undefined;
}

export const actClaimOf = ({ id, kind, name }: Delegate) => ({ sub: id, kind, name });
export const delegateOf = ({ sub, kind, name }: ReturnType<typeof actClaimOf>): Delegate => ({
  id: sub,
  kind,
  name,
});

// It does not wait for a transaction that is ending the delegate.
const NOTE_USE = `
  UPDATE tenantry_delegates SET last_used_at = now()
  WHERE id = (SELECT id FROM tenantry_delegates WHERE id = $1 FOR NO KEY UPDATE SKIP LOCKED)`;

const notedLately = new LRUCache<string, true>({ max: 10_000, ttl: 60_000 });

/** Each instance writes a delegate's last use at most once a minute. */
export async function noteUse({ database, logger }: Platform, { id }: Delegate): Promise<void> {
  if (notedLately.has(id)) return;
  notedLately.set(id, true);
  await database.acrossTenants
    .rows(NOTE_USE, [id])
    .catch((err: unknown) => logger.warn({ err }, 'could not note the use of a key or app'));
}
