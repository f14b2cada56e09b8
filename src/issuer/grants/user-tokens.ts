import { errors } from 'oidc-provider';
import { listPermissions } from '../../features/roles/template.service.ts';
import { splitScope } from '../../platform/auth/permissions.ts';
import { ORGANIZATIONS_RESOURCE, Scope } from '../../platform/auth/token-names.ts';
import type { Platform } from '../../platform/context.ts';
import type { Lookup } from '../../platform/db/database.ts';
import type { SignIn } from '../storage/sign-ins.ts';
import type { TokenContent } from './access-token.ts';
import { narrow, organizationToken } from './organization-token.ts';
import { noOrganizationScope, resourceNotGranted, scopeNotGranted } from './refusals.ts';

// The tokens that a sign-in can be turned into.

const subjectOf = ({ userId, id }: SignIn) => ({ type: 'user', id: userId, signInId: id }) as const;

export const madeFrom = ({ amr, endsAt }: SignIn, content: TokenContent) => ({
  ...content,
  amr,
  exp: Math.min(content.exp ?? Infinity, endsAt ?? Infinity),
});

export async function userOrganizationToken(
  platform: Platform,
  signIn: SignIn,
  request: { organizationId: string; resource?: string; scope?: string },
): Promise<TokenContent> {
  const { organizationId, resource = ORGANIZATIONS_RESOURCE, scope } = request;
  const oidcScopes = splitScope(signIn.oidcScope);
  if (!oidcScopes.includes(Scope.organizations) && !oidcScopes.includes(Scope.rfc0001)) {
    throw noOrganizationScope();
  }
  if (resource === platform.config.graphqlUrl) {
    throw new errors.InvalidTarget(
      'an account token has no organization; leave one of the two out',
    );
  }
  const content = await organizationToken(platform, {
    subject: subjectOf(signIn),
    organizationId: (organizationId === 'default' ? signIn.confinedTo : null) ?? organizationId,
    resource,
    limits: [grantedScope(signIn, resource), scope],
  });
  return madeFrom(signIn, content);
}

export async function accountToken(
  { config, database, liveCheck }: Platform,
  signIn: SignIn,
  scope: string | undefined,
): Promise<TokenContent> {
  const aud = config.graphqlUrl;
  const asked = narrow([Scope.operator], [grantedScope(signIn, aud), scope], aud);
  const isOperator =
    asked.length > 0 &&
    (await liveCheck.read(database.acrossTenants, subjectOf(signIn))).isOperator;
  const content = { sub: signIn.userId, aud, grant_id: signIn.id };
  return madeFrom(signIn, { ...content, scope: isOperator ? Scope.operator : '' });
}

/** A `scope` parameter may name only what the sign-in granted. */
export async function assertGranted(
  { database }: Platform,
  signIn: SignIn,
  scope: string | undefined,
): Promise<void> {
  const granted = splitScope([signIn.oidcScope, ...Object.values(signIn.resourceScopes)].join(' '));
  let beyond = splitScope(scope).filter((name) => !granted.includes(name));
  if (beyond.length > 0 && granted.includes(Scope.allPermissions)) {
    const known = await database.lookUp(knownPermissions, beyond);
    beyond = beyond.filter((name) => !known.includes(name));
  }
  if (beyond.length > 0) throw scopeNotGranted(beyond);
}

const knownPermissions: Lookup<string[], string[]> = async (db, asked) => {
  const names = (await listPermissions(db)).map(({ name }) => name);
  return asked.map(() => names);
};

function grantedScope({ resourceScopes }: SignIn, resource: string): string {
  const scope = new Map(Object.entries(resourceScopes)).get(resource);
  if (scope === undefined) throw resourceNotGranted();
  return scope;
}
