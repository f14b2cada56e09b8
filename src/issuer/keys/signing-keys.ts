import { calculateJwkThumbprint, exportJWK, generateKeyPair, type JWK } from 'jose';
import type { SigningAlgorithm } from '../../platform/auth/token-names.ts';
import type { Context } from '../../platform/context.ts';
import { definePlatformEvent, recordEvent } from '../../platform/events/events.ts';
import { keepPublicKey } from './id-token-hints.ts';

export const signingKeyCreated = definePlatformEvent('signing_key.created');

/** Time for verifiers, which cache the JWKS, to learn of a key of another algorithm. */
const NOTICE_SECONDS = 60;

/** The keys in use: each is published until the last token that it signed has expired. */
export const PUBLISHED_KEYS = `
  SELECT * FROM (
    SELECT *, lead(signs_from) OVER (ORDER BY signs_from) AS signs_until FROM signing_keys
  ) keys
  WHERE signs_until IS NULL OR now() < signs_until + ($1 + 60) * interval '1 second'`;

/** Stores a new key of each algorithm. They are published at once, and sign after the delay. */
export async function addSigningKey(ctx: Context, delaySeconds: number) {
  const alg = ctx.platform.config.SIGNING_ALGORITHM;
  const { kid, encryptedJwk } = await generateKey(ctx, alg);
  const alternate = await generateKey(ctx, otherThan(alg));
  const signsFrom = new Date(Date.now() + delaySeconds * 1000);
  // A key that is due even later would take over from this newer one.
  await ctx.acrossTenants.rows('DELETE FROM signing_keys WHERE signs_from > $1', [signsFrom]);
  await ctx.acrossTenants.rows(
    `INSERT INTO signing_keys (id, algorithm, encrypted_jwk, encrypted_alternate_jwk, signs_from)
     VALUES ($1, $2, $3, $4, $5)`,
    [kid, alg, encryptedJwk, alternate.encryptedJwk, signsFrom],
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
  await completeOlderKeys(ctx);
  const newest = await newestKey(ctx);
  if (newest?.algorithm === ctx.platform.config.SIGNING_ALGORITHM) return;
  await addSigningKey(ctx, newest ? NOTICE_SECONDS : 0);
}

/** Those that were stored without an alternate, and with no copy of their public half. */
async function completeOlderKeys(ctx: Context): Promise<void> {
  const older = await ctx.acrossTenants.rows<{
    id: string;
    algorithm: SigningAlgorithm;
    jwk: string;
  }>(
    'SELECT id, algorithm, encrypted_jwk AS jwk FROM signing_keys WHERE encrypted_alternate_jwk IS NULL',
  );
  for (const { id, algorithm, jwk } of older) {
    await keepPublicKey(
      ctx.acrossTenants,
      id,
      JSON.parse(await ctx.platform.vault.decrypt(jwk)) as JWK,
    );
    const { encryptedJwk } = await generateKey(ctx, otherThan(algorithm));
    await ctx.acrossTenants.rows(
      'UPDATE signing_keys SET encrypted_alternate_jwk = $2 WHERE id = $1',
      [id, encryptedJwk],
    );
  }
}

const otherThan = (algorithm: SigningAlgorithm) => (algorithm === 'ES256' ? 'RS256' : 'ES256');

async function generateKey({ platform, acrossTenants }: Context, alg: SigningAlgorithm) {
  const { privateKey } = await generateKeyPair(alg, { extractable: true });
  const jwk = await exportJWK(privateKey);
  const kid = await calculateJwkThumbprint(jwk);
  await keepPublicKey(acrossTenants, kid, jwk);
  return {
    kid,
    encryptedJwk: await platform.vault.encrypt(JSON.stringify({ ...jwk, kid, alg, use: 'sig' })),
  };
}

function newestKey({ acrossTenants }: Context) {
  return acrossTenants.firstRow<{ algorithm: string; encryptedJwk: string }>(
    `SELECT algorithm, encrypted_jwk AS "encryptedJwk" FROM signing_keys
     ORDER BY signs_from DESC LIMIT 1`,
  );
}
