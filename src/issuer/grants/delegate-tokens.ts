import { errors } from 'oidc-provider';
import { actorOfSecret, noteUse } from '../../platform/auth/delegate.ts';
import { splitScope } from '../../platform/auth/permissions.ts';
import { ORGANIZATIONS_RESOURCE } from '../../platform/auth/token-names.ts';
import type { Platform } from '../../platform/context.ts';
import { AppError } from '../../platform/errors.ts';
import { outsideTransaction, SharedLimit } from '../../platform/http/rate-limit.ts';
import { isResourceUrl } from '../../platform/http/resource-routes.ts';
import { MINUTE } from '../../platform/runtime/seconds.ts';
import { withinLimit } from '../storage/anonymous-limits.ts';
import type { SignIn } from '../storage/sign-ins.ts';
import type { TokenContent } from './access-token.ts';
import { organizationToken } from './organization-token.ts';
import { NotInOrganization, scopeNotGranted } from './refusals.ts';
import { madeFrom } from './user-tokens.ts';

// The tokens of outside apps and API keys: for their one organization, and for no registered API.

interface Asked {
  organizationId?: string;
  resource?: string;
  scope?: string;
}

function assertIsOwn(ownId: string, { organizationId = ownId }: Asked): void {
  if (![ownId, 'default'].includes(organizationId.toLowerCase())) throw new NotInOrganization();
}

/**
 * Resolves to nothing if the app is to get a token for userinfo. A `scope` beyond the consent is no
 * error, because the app cannot know what the user has unticked.
 */
export async function outsideAppToken(
  platform: Platform,
  signIn: SignIn,
  asked: Asked,
): Promise<TokenContent | undefined> {
  const { delegate, resourceScopes } = signIn;
  // Without the feature that asks for consent, nobody could disconnect the app.
  const asksForConsent = platform.catalogue.signInSteps.some(({ stage }) => stage === 'consent');
  if (!delegate || !asksForConsent) throw new errors.InvalidGrant('the user has not consented');
  assertIsOwn(delegate.organizationId, asked);

  // Some assistants name their resource only when they send the user to us.
  const named = Object.keys(resourceScopes);
  const ofRoutes = named.filter((it) => isResourceUrl(platform, it));
  const allowed = ofRoutes.length < named.length ? [ORGANIZATIONS_RESOURCE, ...ofRoutes] : ofRoutes;
  const resource = asked.resource ?? allowed[0] ?? '';
  if (!allowed.includes(resource)) {
    throw new errors.InvalidTarget(`this app can have tokens only for ${allowed.join(' and ')}`);
  }
  const content = await organizationToken(platform, {
    subject: { type: 'user', id: signIn.userId, signInId: signIn.id, delegate },
    organizationId: delegate.organizationId,
    resource: ORGANIZATIONS_RESOURCE,
    limits: [Object.values(resourceScopes).join(' '), asked.scope],
  });
  if (resource !== ORGANIZATIONS_RESOURCE) return madeFrom(signIn, { ...content, aud: resource });
  const wantsUserinfo =
    !asked.organizationId && !asked.resource && splitScope(signIn.oidcScope).includes('openid');
  return wantsUserinfo ? undefined : madeFrom(signIn, content);
}

const wrongKeys = new SharedLimit({ of: 'exchanges of a wrong key', points: 300, seconds: MINUTE });

const badKey = (problem: string) => new errors.InvalidRequest(`subject_token: ${problem}`);

/** Resolves to nothing if the subject token is no key. */
export async function keyToken(
  platform: Platform,
  token: string,
  asked: Asked,
): Promise<TokenContent | undefined> {
  const key = await actorOfSecret(platform, token).catch(async (error: unknown) => {
    if (!(error instanceof AppError && error.code === 'UNAUTHENTICATED')) throw error;
    await withinLimit((network) => wrongKeys.charge(outsideTransaction(platform), network));
    throw badKey(error.message);
  });
  if (!key?.delegate || !key.organizationId) return undefined;
  assertIsOwn(key.organizationId, asked);
  if ((asked.resource ?? ORGANIZATIONS_RESOURCE) !== ORGANIZATIONS_RESOURCE) {
    throw new errors.InvalidTarget('a key can be exchanged only for an organization token');
  }
  const beyond = splitScope(asked.scope).filter((name) => !key.scopes.includes(name));
  if (beyond.length > 0) throw scopeNotGranted(beyond);
  const content = await organizationToken(platform, {
    subject: key,
    organizationId: key.organizationId,
    resource: ORGANIZATIONS_RESOURCE,
    limits: [key.scopes.join(' '), asked.scope],
  }).catch((error: unknown) => {
    throw error instanceof NotInOrganization ? badKey("This key's access has ended.") : error;
  });
  await noteUse(platform, key.delegate);
  return { ...content, exp: Math.floor(+key.expiresAt / 1000) };
}
