import { errors, type AdapterPayload } from 'oidc-provider';
import type { Database } from '../../platform/db/database.ts';
import type { Db } from '../../platform/db/db.ts';
import { hashSecret } from '../../platform/secrets/secrets.ts';
import { ACCOUNT_JSON, type Account } from '../claims.ts';
import { requestOf } from '../mount.ts';
import { endSignIn, SIGN_IN_COLUMNS, type SignIn } from '../storage/sign-ins.ts';
import type { GrantContext } from './access-token.ts';

/** The SDKs fetch several organizations' tokens in parallel, all with the same refresh token. */
const ROTATION_GRACE = `interval '5 seconds'`;

export interface RefreshToken extends SignIn {
  value: string;
  payload: AdapterPayload;
  account: Account;
}

const readRefreshTokens = (db: Db, hashes: readonly string[]) =>
  db.rowForEach<Omit<RefreshToken, 'value'> & { isReplayed: boolean | null }>(
    hashes,
    `SELECT ${SIGN_IN_COLUMNS}, payload, ${ACCOUNT_JSON} AS account,
       consumed_at < now() - ${ROTATION_GRACE} AS "isReplayed"
     FROM issuer_records
     JOIN sign_ins ON sign_ins.id = sign_in_id
     JOIN users ON users.id = sign_ins.user_id AND suspended_at IS NULL
     WHERE kind = 'RefreshToken' AND id_hash = key AND expires_at > now()`,
  );

/** Finds a usable refresh token with its sign-in. A replayed one ends that sign-in. */
export async function findRefreshToken(
  database: Database,
  ctx: GrantContext<{ refresh_token?: string }>,
): Promise<RefreshToken> {
  const value = ctx.oidc.params.refresh_token;
  if (!value) throw new errors.InvalidRequest("missing required parameter 'refresh_token'");
  const found = await database.lookUp(readRefreshTokens, hashSecret(value));
  if (found?.clientId !== ctx.oidc.client.clientId) {
    throw new errors.InvalidGrant('refresh token not found');
  }
  requestOf(ctx).logAs = { actor: found.userId };
  if (found.isReplayed) {
    await endSignIn(database.acrossTenants, found.id);
    throw new errors.InvalidGrant('refresh token already used');
  }
  return { ...found, value };
}

/** Returns the refresh token to use next: a new one for a public client. Call it last. */
export async function rotate(
  database: Database,
  ctx: GrantContext,
  used: RefreshToken,
): Promise<string> {
  const { client, provider } = ctx.oidc;
  if (client.clientAuthMethod !== 'none') return used.value;
  const { authTime, scope = '', gty = 'refresh_token', rotations = 0 } = used.payload;
  const successor = await new provider.RefreshToken({
    client,
    accountId: used.userId,
    grantId: used.id,
    authTime,
    scope,
    gty,
    rotations: rotations + 1,
  }).save();
  // Only now, so that a failure above leaves the old token good for a retry.
  await database.acrossTenants.rows(
    `UPDATE issuer_records SET consumed_at = now()
     WHERE kind = 'RefreshToken' AND id_hash = $1 AND consumed_at IS NULL`,
    [hashSecret(used.value)],
  );
  return successor;
}
