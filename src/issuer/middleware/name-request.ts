import type { KoaContextWithOIDC, OIDCContext } from 'oidc-provider';
import { isUuid } from '../../platform/input.ts';
import { requestOf } from '../mount.ts';

/** Tells the request log which endpoint this was, and who called it, unless a grant has said so. */
export async function nameRequest(ctx: KoaContextWithOIDC, next: () => Promise<void>) {
  await next();
  const { oidc } = ctx as { oidc?: OIDCContext };
  if (!oidc) return;
  const asked = String(oidc.params?.organization_id);
  const request = requestOf(ctx);
  request.logAs = {
    route: `oidc:${oidc.route}`,
    actor: request.logAs?.actor ?? oidc.account?.accountId ?? oidc.client?.clientId,
    client: oidc.client?.clientId,
    organization: isUuid(asked) ? asked : undefined,
  };
}
