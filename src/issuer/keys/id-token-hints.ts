import { createPublicKey } from 'node:crypto';
import { compactVerify, decodeJwt, errors, type JWK } from 'jose';
import { SIGNING_ALGORITHMS } from '../../platform/auth/token-names.ts';
import type { Platform } from '../../platform/context.ts';
import type { Db } from '../../platform/db/db.ts';
import { isStorable } from '../../platform/input.ts';

// An app hands an ID token back as a hint long after it has expired and its key was withdrawn.

export async function keepPublicKey(db: Db, id: string, privateJwk: JWK): Promise<void> {
  const jwk = createPublicKey({ key: { ...privateJwk }, format: 'jwk' }).export({ format: 'jwk' });
  await db.rows('INSERT INTO public_keys (id, jwk) VALUES ($1, $2) ON CONFLICT DO NOTHING', [
    id,
    jwk,
  ]);
}

/** Resolves to nothing unless we signed it, with whichever key and however long ago. */
export async function readHint({ config, database }: Platform, hint: string) {
  async function findKey({ kid, alg }: { kid?: unknown; alg: string }) {
    const sql = `SELECT jwk FROM public_keys WHERE id = $1 AND jwk->>'kty' = $2`;
    const found =
      typeof kid === 'string' &&
      isStorable(kid) &&
      (await database.acrossTenants.firstRow<{ jwk: JWK }>(sql, [
        kid,
        alg === 'RS256' ? 'RSA' : 'EC',
      ]));
    if (!found) throw new errors.JWKSNoMatchingKey();
    return found.jwk;
  }
  try {
    const { protectedHeader } = await compactVerify(hint, findKey, {
      algorithms: SIGNING_ALGORITHMS,
    });
    const payload = decodeJwt<{ aud: string; sub: string; sid?: string }>(hint);
    return payload.iss === config.issuerUrl ? { header: protectedHeader, payload } : undefined;
  } catch (error) {
    if (error instanceof errors.JOSEError) return undefined;
    throw error;
  }
}
