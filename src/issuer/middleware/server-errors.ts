import type { KoaContextWithOIDC } from 'oidc-provider';
import type { Platform } from '../../platform/context.ts';
import { asAppError } from '../../platform/db/errors.ts';
import { notice } from '../../platform/pages/layout.ts';
import { wantsPage } from '../../platform/pages/not-found.ts';
import { requestOf } from '../mount.ts';
import { show } from '../pages/provider-pages.ts';

/** An outage must not look like a refusal, or clients would sign their users out. */
export function reportServerError(ctx: KoaContextWithOIDC, error: unknown): void {
  const known = asAppError(error);
  if (known?.code !== 'SERVICE_UNAVAILABLE') {
    requestOf(ctx).log.error({ err: error }, 'internal error');
    return;
  }
  requestOf(ctx).log.warn({ err: known.cause }, known.message);
  ctx.status = 503;
  ctx.set('retry-after', String(known.details.retryAfter));
  if (typeof ctx.body !== 'string') {
    ctx.body = { error: 'temporarily_unavailable', error_description: known.message };
  }
}

/** oidc-provider's own error handling does not reach the middleware around it. */
export function reportErrorsOfMiddleware(platform: Platform) {
  return async (ctx: KoaContextWithOIDC, next: () => Promise<void>) => {
    try {
      await next();
    } catch (error) {
      ctx.remove('location');
      ctx.body = { error: 'server_error' };
      ctx.status = 500;
      reportServerError(ctx, error);
      const request = requestOf(ctx);
      if (!wantsPage(request)) return;
      await show(platform, ctx, (t) => notice(t.errors.internal, t.errors.requestId(request.id)));
    }
  };
}
