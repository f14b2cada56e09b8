import { oldSecretsEnds, retireSecrets } from '../../platform/db/old-secrets.ts';
import {
  type Batch,
  type Db,
  parseOverlap,
  hashSecret,
  randomSecret,
} from '../../platform/index.ts';

/** Makes this the client's secret. The one before, and its tokens, last for the overlap. */
export async function replaceSecret(
  db: Db,
  clientId: string,
  secret: string,
  overlapSeconds = 0,
): Promise<void> {
  await retireSecrets(db, 'client_secrets', { client_id: clientId }, overlapSeconds);
  await db.rows('INSERT INTO client_secrets (client_id, hash) VALUES ($1, $2)', [
    clientId,
    hashSecret(secret),
  ]);
}

export const oldSecretsEndOfClients: Batch<Date | null> = ({ acrossTenants }, ids) =>
  oldSecretsEnds(acrossTenants, ids, 'client_secrets WHERE client_id = key');

export async function isCurrentSecret(db: Db, clientId: string, secret: string): Promise<boolean> {
  const found = await db.firstRow(
    'SELECT FROM client_secrets WHERE client_id = $1 AND hash = $2 AND expires_at IS NULL',
    [clientId, hashSecret(secret)],
  );
  return found !== undefined;
}

/** Gives the client a new random secret, and returns it. */
export async function issueSecret(
  db: Db,
  clientId: string,
  overlapSeconds?: number | null,
): Promise<string> {
  const secret = randomSecret();
  await replaceSecret(db, clientId, secret, parseOverlap(overlapSeconds));
  return secret;
}

/** The client's present secrets never give these, whatever its roles. */
export async function withholdPermissions(db: Db, clientId: string, names: string[]) {
  if (names.length === 0) return;
  await db.rows(
    `UPDATE client_secrets SET withheld_permissions = ARRAY(SELECT DISTINCT unnest(withheld_permissions || $2::text[]))
     WHERE client_id = $1`,
    [clientId, names],
  );
}

/** Tokens name their secret by its id, so this ends them all and keeps the secrets. */
export async function endTokensOf(db: Db, clientIds: readonly string[]): Promise<void> {
  await db.rows(
    'UPDATE client_secrets SET id = DEFAULT, created_at = DEFAULT WHERE client_id = ANY ($1)',
    [clientIds],
  );
}
