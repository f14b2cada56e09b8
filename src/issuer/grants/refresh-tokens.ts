import { errors, type AdapterPayload } from 'oidc-provider';
import type { Database } from '../../platform/db/database.ts';
import type { Db, Statement } from '../../platform/db/db.ts';
import { workFor } from '../../platform/db/work-scope.ts';
import { epochSeconds } from '../../platform/runtime/seconds.ts';
import { hashSecret, randomSecret } from '../../platform/secrets/secrets.ts';
import { ACCOUNT_JSON, type Account } from '../claims.ts';
import { requestOf } from '../mount.ts';
import { isOutside } from '../storage/clients.ts';
import { endSignIn, HAS_NOT_ENDED, SIGN_IN_COLUMNS, type SignIn } from '../storage/sign-ins.ts';
import type { GrantContext, Issuing } from './access-token.ts';

/** The SDKs fetch several organizations' tokens in parallel, all with the same refresh token. */
const PARALLEL_GRACE = `interval '5 seconds'`;
/** An app that has not gone on with a successor may never have received one. */
const LOST_ANSWER_GRACE = `interval '60 seconds'`;

/** Until a successor has been sent, the app has no other token, however long an outage lasts. */
const IS_REPLAYED = `CASE
  WHEN superseded_at IS NULL THEN NOT is_unanswered AND consumed_at < now() - ${LOST_ANSWER_GRACE}
  ELSE least(consumed_at, superseded_at) < now() - ${PARALLEL_GRACE}
END`;

const IS_THE_TOKEN = `kind = 'RefreshToken' AND id_hash = $1::text`;

export interface RefreshToken extends SignIn {
  value: string;
  payload: AdapterPayload;
  account: Account;
  /** The last use is kept to the minute, so that most refreshes need not write it. */
  isUseNoted: boolean | null;
}

const readRefreshTokens = (db: Db, hashes: readonly string[]) =>
  db.jsonForEach<Omit<RefreshToken, 'value'> & { isReplayed: boolean | null }>(
    hashes,
    `SELECT ${SIGN_IN_COLUMNS}, payload, ${ACCOUNT_JSON} AS account, ${IS_REPLAYED} AS "isReplayed",
       sign_ins.last_used_at > now() - interval '1 minute' AS "isUseNoted"
     FROM issuer_records
     JOIN sign_ins ON sign_ins.id = sign_in_id AND ${HAS_NOT_ENDED}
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
  const { client } = ctx.oidc;
  if (found?.clientId !== client.clientId || isOutside(client) !== Boolean(found.delegate)) {
    throw new errors.InvalidGrant('refresh token not found');
  }
  requestOf(ctx).logAs = { actor: found.userId };
  if (found.isReplayed) {
    await endSignIn(database.acrossTenants, found.id);
    throw new errors.InvalidGrant('refresh token already used');
  }
  return { ...found, value };
}

const NOTE_USE = 'UPDATE sign_ins SET last_used_at = now() WHERE id = $1::uuid';

const PROLONG = `
  UPDATE issuer_records SET payload = $2::json, expires_at = to_timestamp($3)
  WHERE ${IS_THE_TOKEN} AND expires_at < to_timestamp($3)`;

/**
 * Starts the idle time anew, and returns the refresh token to use next: a new one for a public
 * client. Call it last, so that a refused request leaves the token unused.
 */
export async function renew(
  { config, database, answeredRefreshes }: Issuing,
  ctx: GrantContext,
  used: RefreshToken,
): Promise<string | undefined> {
  // In the sign-in's share of the pool, as a rotation is. A backend refreshes for many users from one address.
  const send = (statement: Statement) =>
    workFor(
      () => used.id,
      () => database.acrossTenants.send(statement),
    );
  if (!used.isUseNoted) await send({ text: NOTE_USE, values: [used.id] });
  const exp = Math.min(epochSeconds() + config.REFRESH_TOKEN_TTL, used.endsAt ?? Infinity);
  if (ctx.oidc.client.clientAuthMethod === 'none') {
    const successor = await rotate(database, used, exp);
    // The event does not come if the app has hung up.
    ctx.res.once('finish', () => answeredRefreshes.add(hashSecret(used.value)));
    return successor;
  }
  if (exp > Number(used.payload.exp)) {
    const values = [hashSecret(used.value), JSON.stringify({ ...used.payload, exp }), exp];
    await send({ text: PROLONG, values });
  }
  return used.value;
}

// One rotation at a time, or a sibling that is being stored just now would be missed.
const LOCK_SIGN_IN = 'SELECT FROM sign_ins WHERE id = $1::uuid FOR NO KEY UPDATE';

/**
 * The first use of a token supersedes the sign-in's other ones: its parent and its siblings. Those
 * get no successor, so one branch alone goes on, and a late answer cannot replace the app's good token.
 * The graces count from the use that is answered.
 */
const ROTATE = `
  WITH others AS (
    UPDATE issuer_records SET superseded_at = now()
    WHERE kind = 'RefreshToken' AND sign_in_id = $2::uuid AND superseded_at IS NULL AND id_hash <> $1::text
      AND (SELECT consumed_at IS NULL AND superseded_at IS NULL FROM issuer_records WHERE ${IS_THE_TOKEN})
  ), used AS (
    UPDATE issuer_records SET is_unanswered = is_unanswered OR consumed_at IS NULL,
      consumed_at = CASE WHEN is_unanswered THEN now() ELSE coalesce(consumed_at, now()) END
    WHERE ${IS_THE_TOKEN} AND superseded_at IS NULL RETURNING kind, user_id, sign_in_id
  )
  INSERT INTO issuer_records (kind, user_id, sign_in_id, id_hash, payload, expires_at)
  SELECT *, $3::text, $4::json, to_timestamp($5) FROM used`;

async function rotate(database: Database, used: RefreshToken, exp: number) {
  const successor = randomSecret();
  const payload = JSON.stringify({ ...used.payload, iat: epochSeconds(), exp });
  const values = [hashSecret(used.value), used.id, hashSecret(successor), payload, exp];
  // Not the network's share: many apps call from one address, and only this sign-in is locked.
  const transaction = database.begin({ hasNoOrganization: true, poolShare: used.id });
  const { send } = transaction.acrossTenants;
  // The whole transaction takes one round trip. If a statement fails, the commit rolls back.
  const [, { rowCount }] = await Promise.all([
    send({ text: LOCK_SIGN_IN, values: [used.id] }),
    send({ text: ROTATE, values }),
    transaction.commit(),
  ]);
  return rowCount ? successor : undefined;
}
