import {
  errors,
  type Client,
  type Grant,
  type KoaContextWithOIDC,
  type ResourceServer,
} from 'oidc-provider';
import { isRegisteredApi } from '../features/roles/api-resources.ts';
import { listPermissions } from '../features/roles/template.service.ts';
import { splitScope } from '../platform/auth/permissions.ts';
import { ORGANIZATIONS_RESOURCE, Scope } from '../platform/auth/token-names.ts';
import type { Platform } from '../platform/context.ts';
import { isResourceUrl } from '../platform/http/resource-routes.ts';
import { epochSeconds } from '../platform/runtime/seconds.ts';
import { afterSignIn } from './after-sign-in.ts';
import { isOutside } from './storage/clients.ts';
import { insertSignIn } from './storage/sign-ins.ts';

// What a sign-in grants: every scope that was asked for and exists, whatever the user holds today.
// Roles come in later, each time that a token is fetched.

/** Without any resource, oidc-provider would drop the permissions from the request's scope. */
export const defaultResource = ({ oidc }: KoaContextWithOIDC) =>
  oidc.route === 'token' ? undefined : ORGANIZATIONS_RESOURCE;

export async function describeResource(
  platform: Platform,
  ctx: KoaContextWithOIDC,
  indicator: string,
): Promise<ResourceServer> {
  const isForApp = isOutside(ctx.oidc.client);
  if (ctx.oidc.route !== 'token') {
    if (isResourceUrl(platform, indicator)) {
      if (!isForApp) throw new errors.InvalidTarget('this resource is for outside apps and keys');
      return describeResource(platform, ctx, ORGANIZATIONS_RESOURCE);
    }
    // A request may name one resource thousands of times.
    const known = ctx.oidc.resourceServers?.[indicator]?.scope;
    return {
      scope: typeof known === 'string' ? known : (await scopesOf(platform, indicator)).join(' '),
      accessTokenFormat: 'opaque',
    };
  }
  if (!isForApp && ctx.oidc.params?.resource && indicator !== platform.config.graphqlUrl) {
    throw new errors.InvalidTarget(
      'a token for this resource needs organization_id; fetch it with the refresh token',
    );
  }
  return { scope: '', accessTokenFormat: 'opaque' };
}

async function scopesOf({ config, database }: Platform, indicator: string): Promise<string[]> {
  const namesOf = async (resource: string | null) =>
    (await listPermissions(database.acrossTenants, resource)).map(({ name }) => name);
  if (indicator === config.graphqlUrl) return [Scope.operator];
  if (indicator === ORGANIZATIONS_RESOURCE) return [Scope.allPermissions, ...(await namesOf(null))];
  if (await isRegisteredApi(database.acrossTenants, indicator)) return namesOf(indicator);
  throw new errors.InvalidTarget('no such API is registered');
}

type Device = ReturnType<typeof describeDevice>;

/** For the user's list of sign-ins. In the device flow it is the device that counts, not the browser. */
export const describeDevice = (ctx: KoaContextWithOIDC) => ({
  userAgent: ctx.get('user-agent').slice(0, 500) || undefined,
});

/** Tells the sign-in steps of an outside app. Assistants expect a refresh token without asking for one. */
export function markOutsideApp({ oidc }: KoaContextWithOIDC, _given: unknown, client: Client) {
  const { params = {} } = oidc;
  params.outside_app = undefined;
  if (!isOutside(client)) return;
  params.outside_app = client.clientName ?? client.clientId;
  params.scope = [...new Set([...oidc.requestParamScopes, 'offline_access'])].join(' ');
}

/** A client of our own is granted what it asks for. An outside app has only what the consent step made. */
export async function grantSignIn(
  platform: Platform,
  ctx: KoaContextWithOIDC,
): Promise<Grant | undefined> {
  const { oidc } = ctx;
  const { account, client, session } = oidc;
  if (!account || !client || !session) return undefined;
  if (isOutside(client)) {
    const { grantId } = oidc.result ?? {};
    // Before the consent, which offers the organizations that the user joins here.
    if (typeof grantId !== 'string')
      return afterSignIn(platform, account.accountId).then(() => undefined);
    const grant = await oidc.provider.Grant.find(grantId);
    return grant?.accountId === account.accountId ? grant : undefined;
  }
  const grantedOf = (scopes: string[]) =>
    scopes.filter((name) => oidc.requestParamScopes.has(name)).join(' ');
  const resourceScopes = Object.fromEntries(
    Object.entries(oidc.resourceServers ?? {}).map(([indicator, { scope }]) => [
      indicator,
      grantedOf(splitScope(scope)),
    ]),
  );
  // The Logto SDKs always name this resource. Other clients need not.
  resourceScopes[ORGANIZATIONS_RESOURCE] ??= grantedOf(
    await scopesOf(platform, ORGANIZATIONS_RESOURCE),
  );
  const id = await insertSignIn(
    platform.database.acrossTenants,
    {
      userId: account.accountId,
      clientId: client.clientId,
      endsAt: epochSeconds() + platform.config.SIGN_IN_TTL,
      oidcScope: [...oidc.requestParamOIDCScopes].join(' '),
      resourceScopes,
      userAgent: ((oidc.deviceCode?.deviceInfo as Device | undefined) ?? describeDevice(ctx))
        .userAgent,
    },
    session,
  );
  if (id === undefined) return undefined;
  await afterSignIn(platform, account.accountId);
  return oidc.provider.Grant.find(id);
}
