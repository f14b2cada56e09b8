import { setTimeout as sleep } from 'node:timers/promises';
import { asAppError } from '../../db/errors.ts';
import { shareLevelsOf } from '../../db/share-levels.ts';
import { AppError, forbidden } from '../../errors.ts';
import { formatError } from '../execution/format-error.ts';
import { httpHeadOf } from '../execution/http-status.ts';
import {
  grantsOf,
  signInGrantOf,
  type Answer,
  type KeyedRequest,
  type StoredRequest,
} from './keyed-request.ts';
import { findKey } from './stored-keys.ts';

const WAIT_MS = 10_000;

const STATUS: Record<string, number> = {
  FORBIDDEN: 403,
  IDEMPOTENCY_IN_PROGRESS: 409,
  IDEMPOTENCY_ANSWER_LOST: 410,
  IDEMPOTENCY_KEY_REUSED: 422,
};

/** What a repeated request gets: the first answer, or the reason why not. */
export async function replay(
  keyed: KeyedRequest,
): Promise<Answer & { headers: Map<string, string> }> {
  try {
    return { ...(await firstAnswer(keyed)), headers: new Map([['idempotent-replayed', 'true']]) };
  } catch (error) {
    const result = { errors: [formatError(error, keyed.ctx.request)] };
    const { status = 500, headers } = httpHeadOf(result, false);
    const code = asAppError(error)?.code ?? '';
    return { status: STATUS[code] ?? status, headers, body: JSON.stringify(result) };
  }
}

async function firstAnswer(keyed: KeyedRequest): Promise<Answer> {
  const open = async <Value>(encrypted: string) =>
    JSON.parse(await keyed.ctx.platform.vault.decrypt(encrypted)) as Value;
  const deadline = Date.now() + WAIT_MS;
  for (let pauseMs = 20; ; pauseMs = Math.min(2 * pauseMs, 500)) {
    const stored = await readWithLiveCheck(keyed);
    if (stored) assertIsRepeatOf(keyed, await open<StoredRequest>(stored.encryptedRequest));
    if (stored?.encryptedAnswer)
      return stillVisible(keyed, await open<Answer>(stored.encryptedAnswer));
    if (stored && !stored.isRunning) {
      throw new AppError(
        'IDEMPOTENCY_ANSWER_LOST',
        'This request has run, wholly or in part, but its answer was lost. Look up what it did.',
      );
    }
    // Without a row, the first attempt has just failed and given the key up.
    if (!stored || Date.now() > deadline) {
      const message = 'An earlier attempt with this Idempotency-Key was still running. Try again.';
      throw new AppError('IDEMPOTENCY_IN_PROGRESS', message, { retryAfter: 1 });
    }
    await sleep(pauseMs);
  }
}

const hasLessAccess = () =>
  forbidden(
    'A request with this Idempotency-Key has run already. Its answer is only for the same client, with no less access than it had then.',
  );

const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/g;

/** An answer that names a row which is hidden by now is not repeated. */
async function stillVisible({ ctx }: KeyedRequest, answer: Answer): Promise<Answer> {
  const ids = [...new Set(answer.body.match(UUID))];
  if (ids.length === 0 || ctx.access.rows.sees === 'all') return answer;
  ctx.open();
  const levels = await shareLevelsOf(ctx, ids).finally(() => ctx.finish());
  if (levels.includes(undefined)) throw hasLessAccess();
  return answer;
}

/** Access comes first, or the two refusals would tell whether a guess at a password in the request is right. */
function assertIsRepeatOf({ ctx, actor, fingerprint }: KeyedRequest, first: StoredRequest): void {
  const granted = new Set([...grantsOf(actor, ctx.access), signInGrantOf(actor)]);
  if (!first.grants.every((grant) => granted.has(grant))) throw hasLessAccess();
  if (first.fingerprint !== fingerprint) {
    const message = 'This Idempotency-Key was used for another request. Use a new key for each.';
    throw new AppError('IDEMPOTENCY_KEY_REUSED', message);
  }
}

/** In a short transaction, so that waiting holds no connection. */
async function readWithLiveCheck({ ctx, id }: KeyedRequest) {
  ctx.open();
  try {
    return (await Promise.all([findKey(ctx.acrossTenants, id), ctx.checkAccess()]))[0];
  } finally {
    await ctx.finish();
  }
}
