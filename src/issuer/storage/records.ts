import Provider, { errors, type Adapter, type AdapterPayload } from 'oidc-provider';
import type { Platform } from '../../platform/context.ts';
import type { Db } from '../../platform/db/db.ts';
import { hashSecret } from '../../platform/secrets/secrets.ts';
import { assertMayStore } from './anonymous-limits.ts';
import { HAS_LOST_IDENTITY } from './provider-claim.ts';

interface StoredRecord {
  payload: AdapterPayload;
  isConsumed: boolean;
  sessionsValidFrom: Date | null;
}

const SELECT_RECORD = `
  SELECT payload, coalesce(consumed_at, superseded_at) IS NOT NULL AS "isConsumed",
    (SELECT sessions_valid_from FROM users WHERE id = user_id AND NOT ${HAS_LOST_IDENTITY}) AS "sessionsValidFrom"
  FROM issuer_records`;

/** Stores one kind of oidc-provider's records. A record's id is its secret, so only a hash is kept. */
export class RecordAdapter implements Adapter {
  protected readonly db: Db;

  constructor(
    protected readonly platform: Platform,
    private readonly kind: string,
  ) {
    this.db = platform.database.acrossTenants;
  }

  async upsert(id: string, payload: AdapterPayload, expiresIn: number): Promise<void> {
    await assertMayStore(this.platform, payload);
    // `jti` repeats the id, and an interaction's `session.cookie` repeats its session's.
    const session = payload.session && { ...payload.session, cookie: undefined };
    await this.db.rows(
      `INSERT INTO issuer_records (kind, id_hash, payload, user_id, sign_in_id, session_uid, expires_at)
       VALUES ($1, $2, $3, $4, $5, $6, now() + $7 * interval '1 second')
       ON CONFLICT (kind, id_hash) DO UPDATE
       SET payload = excluded.payload, user_id = excluded.user_id, sign_in_id = excluded.sign_in_id,
         expires_at = excluded.expires_at`,
      [
        this.kind,
        this.keyOf(id),
        JSON.stringify({ ...payload, jti: undefined, session }, refuseNul),
        payload.accountId,
        payload.grantId,
        this.kind === 'Session' ? payload.uid : null,
        expiresIn,
      ],
    );
  }

  async find(id: string): Promise<AdapterPayload | undefined> {
    const payload = await this.#findWhere('id_hash', this.keyOf(id));
    return payload && { ...payload, jti: id };
  }

  findByUid(uid: string): Promise<AdapterPayload | undefined> {
    return this.#findWhere('session_uid', uid);
  }

  findByUserCode(_userCode: string): Promise<AdapterPayload | undefined> {
    throw new Error('Only a device code has a user code.');
  }

  /** Of two instances that redeem one code at the same moment, only one gets past this. */
  async consume(id: string): Promise<void> {
    const consumed = await this.db.firstRow(
      `UPDATE issuer_records SET consumed_at = now()
       WHERE kind = $1 AND id_hash = $2 AND consumed_at IS NULL RETURNING kind`,
      [this.kind, this.keyOf(id)],
    );
    if (!consumed) throw new errors.InvalidGrant('already consumed');
  }

  async destroy(id: string): Promise<void> {
    await this.db.rows('DELETE FROM issuer_records WHERE kind = $1 AND id_hash = $2', [
      this.kind,
      this.keyOf(id),
    ]);
  }

  async revokeByGrantId(signInId: string): Promise<void> {
    await this.db.rows('DELETE FROM issuer_records WHERE kind = $1 AND sign_in_id = $2', [
      this.kind,
      signInId,
    ]);
  }

  protected keyOf(id: string): string {
    return hashSecret(id);
  }

  async #findWhere(column: 'id_hash' | 'session_uid', value: string) {
    const found = await this.db.firstRow<StoredRecord>(
      `${SELECT_RECORD} WHERE kind = $1 AND ${column} = $2`,
      [this.kind, value],
    );
    // A session that was signed out of is marked as consumed.
    if (!found || (this.kind === 'Session' && found.isConsumed)) return undefined;
    if (!isEndedSession(found)) return { ...found.payload, consumed: found.isConsumed };
    return column === 'id_hash' ? remainsOf(found.payload) : undefined;
  }
}

function isEndedSession({ payload: { loginTs }, sessionsValidFrom }: StoredRecord): boolean {
  return loginTs !== undefined && (!sessionsValidFrom || loginTs * 1000 < +sessionsValidFrom);
}

/**
 * An ended session signs nobody in. But a change of password spares one of its sign-ins, so the
 * browser keeps the session's uid, by which signing out finds that one.
 */
function remainsOf(session: AdapterPayload): AdapterPayload {
  const { kind, uid, iat, exp } = session;
  return Provider.ctx?.oidc.route.startsWith('end_session') ? session : { kind, uid, iat, exp };
}

/** Records quote request parameters, and PostgreSQL cannot store this character. */
function refuseNul(_key: string, value: unknown): unknown {
  if (typeof value === 'string' && value.includes('\0')) {
    throw new errors.InvalidRequest('a parameter contains a NUL character');
  }
  return value;
}
