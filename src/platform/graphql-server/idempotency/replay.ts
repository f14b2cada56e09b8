import { setTimeout as sleep } from 'node:timers/promises';
import { asAppError } from '../../db/errors.ts';
import { AppError, forbidden } from '../../errors.ts';
import { formatError } from '../execution/format-error.ts';
import { httpHeadOf } from '../execution/http-status.ts';
import {
  grantsOf,
  signInGrantOf,
  type Answer,
  type KeyedRequest,
  type StoredAnswer,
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
  const { ctx, actor } = keyed;
  const { vault } = ctx.platform;
  const deadline = Date.now() + WAIT_MS;
  for (let pauseMs = 20; ; pauseMs = Math.min(2 * pauseMs, 500)) {
    const stored = await readWithLiveCheck(keyed);
    if (stored && (await vault.decrypt(stored.encryptedFingerprint)) !== keyed.fingerprint) {
      const message = 'This Idempotency-Key was used for another request. Use a new key for each.';
      throw new AppError('IDEMPOTENCY_KEY_REUSED', message);
    }
    if (stored?.encryptedAnswer) {
      const { grants, ...answer } = JSON.parse(
        await vault.decrypt(stored.encryptedAnswer),
      ) as StoredAnswer;
      const held = new Set([...grantsOf(actor, ctx.access), signInGrantOf(actor)]);
      if (grants.every((grant) => held.has(grant))) return answer;
      throw forbidden(
        'This request has run already. Its answer is only for the same client, with no less access than it had then.',
      );
    }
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

/** In a short transaction, so that waiting holds no connection. */
async function readWithLiveCheck({ ctx, id }: KeyedRequest) {
  ctx.open();
  try {
    return (await Promise.all([findKey(ctx.acrossTenants, id), ctx.checkAccess()]))[0];
  } finally {
    await ctx.finish();
  }
}
