import type { AdapterPayload } from 'oidc-provider';
import type { Db } from '../../platform/db/db.ts';
import { hashSecret } from '../../platform/secrets/secrets.ts';
import { RecordAdapter } from './records.ts';

/** The browser follows a redirect to take it up, so this is ample. */
const PROOF_LASTS_MS = 60_000;

const NOBODY_SIGNED_IN = {
  session: undefined,
  result: undefined,
  lastSubmission: undefined,
  prompt: { name: 'login', reasons: ['no_session'], details: {} },
};

/** An interaction is an authorization request, while the user is on our pages. */
export class InteractionAdapter extends RecordAdapter {
  /** A completed sign-in that no browser took up must not wait for whoever comes there later. */
  override async find(uid: string): Promise<AdapterPayload | undefined> {
    const found = await super.find(uid);
    if (found && (await this.#hasLostSession(found))) return { ...found, ...NOBODY_SIGNED_IN };
    const { login, savedAt } = found?.result ?? {};
    // One that an older version saved has no stamp, and lasts as long as its request.
    const isStale = login && Date.now() - Number(savedAt) > PROOF_LASTS_MS;
    return isStale ? { ...found, result: { isFinished: true } } : found;
  }

  /**
   * A finished one loses only its proof of who signed in. So after Back or a double click, the pages
   * still know which app it was for.
   */
  override async destroy(uid: string): Promise<void> {
    await this.db.rows(
      `UPDATE issuer_records SET payload = payload::jsonb || '{"result": {"isFinished": true}}'
       WHERE kind = 'Interaction' AND id_hash = $1`,
      [hashSecret(uid)],
    );
  }

  /**
   * A new password ends the session that a request began in. The user may have set it in order to go
   * on, so the request starts again, without anything that they had proved. A sign-out ends it.
   */
  async #hasLostSession({ session, result }: AdapterPayload): Promise<boolean> {
    if (!session?.uid || result?.isFinished) return false;
    const ended = await this.db.firstRow(
      `SELECT FROM issuer_records r JOIN users u ON u.id = $2
       WHERE kind = 'Session' AND session_uid = $1 AND consumed_at IS NULL
         AND coalesce(to_timestamp((payload ->> 'loginTs')::float8) < sessions_valid_from, true)`,
      [session.uid, session.accountId],
    );
    return ended !== undefined;
  }
}

/** Marks the interaction as one in which an account was made. */
export async function noteSignUp(db: Db, uid: string): Promise<void> {
  await db.rows(
    `UPDATE issuer_records SET consumed_at = now() WHERE kind = 'Interaction' AND id_hash = $1`,
    [hashSecret(uid)],
  );
}

export async function hasSignedUp(db: Db, uid: string): Promise<boolean> {
  const sql = `SELECT FROM issuer_records WHERE kind = 'Interaction' AND id_hash = $1 AND consumed_at IS NOT NULL`;
  return (await db.firstRow(sql, [hashSecret(uid)])) !== undefined;
}
