import Provider, { errors, type AdapterPayload, type KoaContextWithOIDC } from 'oidc-provider';
import { splitScope } from '../../platform/auth/permissions.ts';
import type { Platform } from '../../platform/context.ts';
import { AppError } from '../../platform/errors.ts';
import { networkOf, outsideTransaction, SharedLimit } from '../../platform/http/rate-limit.ts';
import { MINUTE } from '../../platform/runtime/seconds.ts';
import { requestOf } from '../mount.ts';

// A request to sign in or out is stored with its parameters, before anyone has proved who they are.

const OPEN_ROUTES = ['authorization', 'end_session', 'device_authorization', 'code_verification'];
const MAX_BYTES = 6_000;

const requests = new SharedLimit({
  of: 'requests to sign in from your network',
  points: 1_000,
  seconds: 10 * MINUTE,
});

/** Throws unless this record may be stored. */
export async function assertMayStore(platform: Platform, record: AdapterPayload): Promise<void> {
  const { ctx } = Provider;
  if (!ctx || !OPEN_ROUTES.includes(ctx.oidc.route)) return;
  if ((await bytesOf(platform, ctx.oidc.params ?? {})) > MAX_BYTES) {
    const problem = `state and the other parameters must be at most ${MAX_BYTES} bytes together`;
    refuse(ctx, new errors.InvalidRequest(problem));
  }
  if (record.accountId) return;
  await withinLimit((network) => requests.charge(outsideTransaction(platform), network));
}

/** Applies a limit to the current request's network, and refuses in oidc-provider's way. */
export async function withinLimit(apply: (network: string) => Promise<void>): Promise<void> {
  const { ctx } = Provider;
  if (!ctx) return;
  await apply(networkOf(requestOf(ctx).ip)).catch((error: unknown) => {
    if (!(error instanceof AppError && error.code === 'RATE_LIMITED')) throw error;
    ctx.set('retry-after', String(error.details.retryAfter));
    const refusal = new errors.OIDCProviderError(429, 'rate_limited');
    refuse(ctx, Object.assign(refusal, { error_description: error.message, cause: error }));
  });
}

/** Without what we signed or defined ourselves: an app may name hundreds of permissions. */
async function bytesOf({ database }: Platform, params: Record<string, unknown>): Promise<number> {
  const bytes = Buffer.byteLength(JSON.stringify({ ...params, id_token_hint: undefined }));
  if (bytes <= MAX_BYTES || typeof params.scope !== 'string') return bytes;
  const known = await database.acrossTenants.rows<{ name: string }>('SELECT name FROM permissions');
  const named = splitScope(params.scope).filter((scope) =>
    known.some(({ name }) => name === scope),
  );
  return bytes - named.join(' ').length;
}

function refuse({ oidc }: KoaContextWithOIDC, error: errors.OIDCProviderError): never {
  // Or oidc-provider would try to save the session again, outside its error handling.
  if (oidc.session) Object.assign(oidc.session, { touched: false });
  // On our own page, because a redirect would have to carry the parameters back.
  throw Object.assign(error, { allow_redirect: false });
}
