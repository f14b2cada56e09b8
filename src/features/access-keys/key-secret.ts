import { crc32 } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import {
  hashSecret,
  randomSecret,
  unauthenticated,
  type Actor,
  type BearerSecret,
  type Platform,
} from '../../platform/index.ts';
import { keySettings, PREFIX } from './settings.ts';

// Any prefix is read, so that keys outlast a change of the setting.
const FORMAT = new RegExp(`^(${PREFIX}_[0-9A-Za-z]{40})([0-9a-f]{8})$`);

const NEVER = new Date(8.64e15);

const checksumOf = (text: string) => crc32(text).toString(16).padStart(8, '0');

export function newSecret(platform: Platform): { secret: string; hint: string } {
  const { API_KEY_PREFIX: prefix } = keySettings.of(platform);
  const start = `${prefix}_${randomSecret(40)}`;
  const secret = start + checksumOf(start);
  return { secret, hint: `${prefix}_…${secret.slice(-4)}` };
}

/**
 * Only what never changes is remembered. Whether the key still exists is the live check's to say.
 * An ended key is soon forgotten, so that it counts as a wrong one and not against its holder's limits.
 */
const known = new LRUCache<string, Actor>({ max: 10_000, ttl: 60_000 });

export const readKey: BearerSecret = async (platform, token) => {
  const [, start, checksum] = FORMAT.exec(token) ?? [];
  if (!start) return undefined;
  if (checksum !== checksumOf(start)) throw unauthenticated('The API key is mistyped.');
  const hash = hashSecret(token);
  const actor = known.get(hash) ?? (await findKey(platform, hash));
  if (!actor) throw unauthenticated('There is no such API key, or it has ended.');
  known.set(hash, actor, { noUpdateTTL: true });
  if (+actor.expiresAt <= Date.now()) throw unauthenticated('The API key has expired.');
  return actor;
};

interface Row {
  id: string;
  name: string;
  organizationId: string;
  permissions: string[];
  holderId: string;
  signInId: string | null;
  createdAt: Date;
  expiresAt: Date | null;
}

async function findKey({ database }: Platform, hash: string): Promise<Actor | undefined> {
  const key = await database.acrossTenants.firstRow<Row>(
    `SELECT k.id, name, k.organization_id AS "organizationId", permissions, sign_in_id AS "signInId",
       coalesce(machine_client_id, user_id::text) AS "holderId", k.created_at AS "createdAt", expires_at AS "expiresAt"
     FROM tenantry_delegates k LEFT JOIN members m ON m.id = member_id WHERE secret_hash = $1 AND kind = 'key'`,
    [hash],
  );
  return (
    key && {
      type: key.signInId ? 'user' : 'machine',
      id: key.holderId,
      token: 'organization',
      organizationId: key.organizationId,
      scopes: key.permissions,
      signInId: key.signInId ?? undefined,
      tokenIssuedAt: +key.createdAt / 1000,
      expiresAt: key.expiresAt ?? NEVER,
      delegate: { id: key.id, kind: 'key', name: key.name },
    }
  );
}
