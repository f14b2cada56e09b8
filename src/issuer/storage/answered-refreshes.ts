import type { Platform } from '../../platform/context.ts';
import { repeat } from '../../platform/runtime/repeat.ts';
import type { Teardown } from '../../platform/runtime/teardown.ts';

// A locked token is being used again, superseded or deleted. Waiting for it could end in a deadlock.
// So it is skipped, and returned for the next round.
const UNANSWERED = `
  SELECT id_hash FROM issuer_records WHERE kind = 'RefreshToken' AND id_hash = ANY ($1) AND is_unanswered`;
const MARK_ANSWERED = `
  WITH marked AS (
    UPDATE issuer_records SET is_unanswered = false
    WHERE kind = 'RefreshToken' AND id_hash = ANY (ARRAY(${UNANSWERED} FOR NO KEY UPDATE SKIP LOCKED))
    RETURNING id_hash
  )
  ${UNANSWERED} EXCEPT TABLE marked`;

/**
 * Returns a set for the hashes of refresh tokens whose successor has been sent. They are stored
 * together each second, so that no request waits for it, and are kept through an outage.
 */
export function collectAnsweredRefreshes(
  { database, logger }: Platform,
  teardown: Teardown,
): Set<string> {
  const answered = new Set<string>();
  async function store() {
    const hashes = [...answered];
    if (hashes.length === 0) return;
    const skipped = await database.acrossTenants.rows<{ id_hash: string }>(MARK_ANSWERED, [hashes]);
    for (const hash of hashes) answered.delete(hash);
    for (const { id_hash } of skipped) answered.add(id_hash);
  }
  const name = 'storing answered refreshes';
  teardown.add(() => store().catch((err: unknown) => logger.warn({ err }, `${name} failed`)));
  teardown.add(repeat({ name, everyMs: 1_000, logger }, store));
  return answered;
}
