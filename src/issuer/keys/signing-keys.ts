import { calculateJwkThumbprint, exportJWK, generateKeyPair } from 'jose';
import type { Context } from '../../platform/context.ts';

/** Stores a new key. It is published at once, and signs from the given moment. Returns its id. */
export async function addSigningKey(ctx: Context, signsFrom: Date): Promise<string> {
  const { config, vault } = ctx.platform;
  const alg = config.SIGNING_ALGORITHM;
  const { privateKey } = await generateKeyPair(alg, { extractable: true });
  const jwk = await exportJWK(privateKey);
  const kid = await calculateJwkThumbprint(jwk);
  await ctx.acrossTenants.rows(
    'INSERT INTO signing_keys (id, algorithm, encrypted_jwk, signs_from) VALUES ($1, $2, $3, $4)',
    [kid, alg, await vault.encrypt(JSON.stringify({ ...jwk, kid, alg, use: 'sig' })), signsFrom],
  );
  return kid;
}

/** Creates the first key, and a new one when SIGNING_ALGORITHM has changed. */
export async function ensureSigningKey(ctx: Context): Promise<void> {
  const newest = await ctx.acrossTenants.firstRow<{ algorithm: string }>(
    'SELECT algorithm FROM signing_keys ORDER BY created_at DESC LIMIT 1',
  );
  if (newest?.algorithm !== ctx.platform.config.SIGNING_ALGORITHM) {
    await addSigningKey(ctx, new Date());
  }
}
