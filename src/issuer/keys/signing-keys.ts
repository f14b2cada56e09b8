import { calculateJwkThumbprint, exportJWK, generateKeyPair } from 'jose';
import type { Context } from '../../platform/context.ts';
import { definePlatformEvent, recordEvent } from '../../platform/events/events.ts';

export const signingKeyCreated = definePlatformEvent('signing_key.created');

/** Time for verifiers, which cache the JWKS, to learn of a key of another algorithm. */
const NOTICE_SECONDS = 60;

/** The keys in use: each is published until the last token that it signed has expired. */
export const PUBLISHED_KEYS = `
  SELECT * FROM (
    SELECT *, lead(signs_from) OVER (ORDER BY signs_from) AS signs_until FROM signing_keys
  ) keys
  WHERE signs_until IS NULL OR now() < signs_until + ($1 + 60) * interval '1 second'`;

/** Stores a new key, which is published at once and signs after the delay. */
export async function addSigningKey(ctx: Context, delaySeconds: number) {
  const { config, vault } = ctx.platform;
  const alg = config.SIGNING_ALGORITHM;
  const { privateKey } = await generateKeyPair(alg, { extractable: true });
  const jwk = await exportJWK(privateKey);
  const kid = await calculateJwkThumbprint(jwk);
  const signsFrom = new Date(Date.now() + delaySeconds * 1000);
  // A key that is due even later would take over from this newer one.
  await ctx.acrossTenants.rows('DELETE FROM signing_keys WHERE signs_from > $1', [signsFrom]);
  await ctx.acrossTenants.rows(
    'INSERT INTO signing_keys (id, algorithm, encrypted_jwk, signs_from) VALUES ($1, $2, $3, $4)',
    [kid, alg, await vault.encrypt(JSON.stringify({ ...jwk, kid, alg, use: 'sig' })), signsFrom],
  );
  const changes = { algorithm: alg, signsFrom };
  await recordEvent(ctx, signingKeyCreated, { organizationId: null, targetId: kid, changes });
  return { kid, signsFrom };
}

/** Stops a command that has the wrong APP_SECRET before it can encrypt anything with it. */
export async function assertKeysOpen(ctx: Context): Promise<void> {
  const newest = await newestKey(ctx);
  if (newest) await ctx.platform.vault.decrypt(newest.encryptedJwk);
}

/** Creates the first key, and a new one when SIGNING_ALGORITHM has changed. */
export async function ensureSigningKey(ctx: Context): Promise<void> {
  const newest = await newestKey(ctx);
  if (newest?.algorithm === ctx.platform.config.SIGNING_ALGORITHM) return;
  await addSigningKey(ctx, newest ? NOTICE_SECONDS : 0);
}

function newestKey({ acrossTenants }: Context) {
  return acrossTenants.firstRow<{ algorithm: string; encryptedJwk: string }>(
    `SELECT algorithm, encrypted_jwk AS "encryptedJwk" FROM signing_keys
     ORDER BY signs_from DESC LIMIT 1`,
  );
}
