import type { Db } from '../../platform/db/db.ts';
import { badInput } from '../../platform/errors.ts';
import { hashSecret, randomSecret } from '../../platform/secrets.ts';

/** Makes this the client's secret. Earlier ones keep working for the overlap at the most. */
export async function replaceSecret(
  acrossTenants: Db,
  clientId: string,
  secret: string,
  overlapSeconds = 0,
): Promise<void> {
  await acrossTenants.rows(
    `DELETE FROM client_secrets WHERE client_id = $1 AND ($2 = 0 OR expires_at IS NOT NULL)`,
    [clientId, overlapSeconds],
  );
  await acrossTenants.rows(
    `UPDATE client_secrets SET expires_at = now() + $2 * interval '1 second' WHERE client_id = $1`,
    [clientId, overlapSeconds],
  );
  await acrossTenants.rows('INSERT INTO client_secrets (client_id, hash) VALUES ($1, $2)', [
    clientId,
    hashSecret(secret),
  ]);
}

export async function isCurrentSecret(
  acrossTenants: Db,
  clientId: string,
  secret: string,
): Promise<boolean> {
  const found = await acrossTenants.firstRow(
    'SELECT FROM client_secrets WHERE client_id = $1 AND hash = $2 AND expires_at IS NULL',
    [clientId, hashSecret(secret)],
  );
  return found !== undefined;
}

const MAX_OVERLAP_SECONDS = 7 * 24 * 60 * 60;

/** Gives the client a new random secret, and returns it. */
export async function issueSecret(
  acrossTenants: Db,
  clientId: string,
  overlapSeconds?: number | null,
): Promise<string> {
  const overlap = overlapSeconds ?? 0;
  if (overlap < 0 || overlap > MAX_OVERLAP_SECONDS) {
    throw badInput('overlapSeconds', `must be 0 to ${MAX_OVERLAP_SECONDS}`);
  }
  const secret = randomSecret();
  await replaceSecret(acrossTenants, clientId, secret, overlap);
  return secret;
}
