import type { KoaContextWithOIDC, OIDCContext } from 'oidc-provider';
import { isUuid } from '../../platform/input.ts';
import { requestOf } from '../mount.ts';

/** Tells the request log which endpoint this was, and who called it. */
export async function nameRequest(ctx: KoaContextWithOIDC, next: () => Promise<void>) {
  await next();
  const { oidc } = ctx as { oidc?: OIDCContext };
  if (!oidc) return;
  const asked = String(oidc.params?.organization_id);
  requestOf(ctx).logAs = {
    route: `oidc:${oidc.route}`,
    actor: oidc.account?.accountId ?? oidc.client?.clientId,
    organization: isUuid(asked) ? asked : undefined,
  };
}
