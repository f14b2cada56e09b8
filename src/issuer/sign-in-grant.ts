import { errors, type Grant, type KoaContextWithOIDC, type ResourceServer } from 'oidc-provider';
import { isRegisteredApi } from '../features/roles/api-resources.ts';
import { listPermissions } from '../features/roles/template.service.ts';
import { splitScope } from '../platform/auth/permissions.ts';
import { ORGANIZATIONS_RESOURCE, Scope } from '../platform/auth/token-names.ts';
import type { Platform } from '../platform/context.ts';
import { insertSignIn } from './storage/sign-ins.ts';

// What a sign-in grants: every scope that was asked for and exists, whatever the user holds today.
// Roles come in later, each time that a token is fetched.

export async function describeResource(
  platform: Platform,
  ctx: KoaContextWithOIDC,
  indicator: string,
): Promise<ResourceServer> {
  if (ctx.oidc.route !== 'token') {
    return { scope: (await scopesOf(platform, indicator)).join(' '), accessTokenFormat: 'opaque' };
  }
  if (ctx.oidc.params?.resource) {
    throw new errors.InvalidTarget(
      'the code exchange gives a token for userinfo only; fetch others with the refresh token',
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

/** Clients are first-party, so each authorization is granted with no consent page. */
export async function grantSignIn(
  { database }: Platform,
  { oidc }: KoaContextWithOIDC,
): Promise<Grant | undefined> {
  const { account, client, session } = oidc;
  if (!account || !client || !session) return undefined;
  const resourceScopes = Object.entries(oidc.resourceServers ?? {}).map(
    ([indicator, { scope }]) => {
      const granted = splitScope(scope).filter((name) => oidc.requestParamScopes.has(name));
      return [indicator, granted.join(' ')] as const;
    },
  );
  const id = await insertSignIn(
    database.acrossTenants,
    {
      userId: account.accountId,
      clientId: client.clientId,
      oidcScope: [...oidc.requestParamOIDCScopes].join(' '),
      resourceScopes: Object.fromEntries(resourceScopes),
    },
    session,
  );
  return id === undefined ? undefined : oidc.provider.Grant.find(id);
}
