import { LRUCache } from 'lru-cache';
import type { KoaContextWithOIDC } from 'oidc-provider';
import type { Platform } from '../../platform/context.ts';
import { AppError } from '../../platform/errors.ts';
import { networkOf, outsideTransaction, SharedLimit } from '../../platform/http/rate-limit.ts';
import { MINUTE } from '../../platform/runtime/seconds.ts';
import { requestOf } from '../mount.ts';

const failures = new SharedLimit({
  of: 'failed client authentications',
  points: 20,
  seconds: 5 * MINUTE,
});

/**
 * Counts failed client authentication for each client and network. Only a failure asks the shared
 * count; an instance that has seen it run out then refuses the right secret too.
 */
export class ClientAttempts {
  readonly #blocked = new LRUCache<string, true>({ max: 10_000, ttl: 1 });

  constructor(private readonly platform: Platform) {}

  isBlocked(ctx: KoaContextWithOIDC): boolean {
    return this.#blocked.size > 0 && this.#blocked.has(keyOf(ctx));
  }

  readonly middleware = async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    await next();
    if (ctx.status !== 401 || ctx.oidc.route === 'userinfo') return;
    try {
      await failures.charge(outsideTransaction(this.platform), keyOf(ctx));
    } catch (error) {
      if (!(error instanceof AppError && error.code === 'RATE_LIMITED')) throw error;
      const { retryAfter = 1 } = error.details;
      this.#blocked.set(keyOf(ctx), true, { ttl: retryAfter * 1000 });
      ctx.status = 429;
      ctx.remove('www-authenticate');
      ctx.set('retry-after', String(retryAfter));
      ctx.body = { error: 'rate_limited', error_description: error.message };
    }
  };
}

const keyOf = (ctx: KoaContextWithOIDC) =>
  `${ctx.oidc.client?.clientId ?? ''} ${networkOf(requestOf(ctx).ip)}`;
