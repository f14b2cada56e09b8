import { errors } from 'oidc-provider';
import { splitScope } from '../../platform/auth/permissions.ts';
import { narrowedFrom } from '../../platform/auth/stale-token.ts';
import {
  ORGANIZATION_AUDIENCE_PREFIX,
  ORGANIZATIONS_RESOURCE,
} from '../../platform/auth/token-names.ts';
import { isOrganizationToken } from '../../platform/auth/verify-jwt.ts';
import { readLiveToken, type LiveToken } from '../live-token.ts';
import { findSignIn } from '../storage/sign-ins.ts';
import {
  issueAccessToken,
  type GrantContext,
  type Issuing,
  type TokenContent,
} from './access-token.ts';
import { keyToken } from './delegate-tokens.ts';
import { narrow, organizationToken } from './organization-token.ts';
import { NotInOrganization, onlyViews, scopeNotGranted } from './refusals.ts';
import { assertGranted, userOrganizationToken } from './user-tokens.ts';

const ACCESS_TOKEN = 'urn:ietf:params:oauth:token-type:access_token';
/** Logto's name for an API key. Ours takes either. */
const PERSONAL_ACCESS_TOKEN = 'urn:logto:token-type:personal_access_token';

export const EXCHANGE_PARAMETERS = [
  'subject_token',
  'subject_token_type',
  'requested_token_type',
  'actor_token',
  'audience',
] as const;

type ExchangeContext = GrantContext<Partial<Record<(typeof EXCHANGE_PARAMETERS)[number], string>>>;

interface Target {
  organizationId: string;
  resource?: string;
  scope?: string;
}

/** RFC 8693. The result is for one organization, and never outlives its subject. */
export async function tokenExchangeGrant(issuing: Issuing, ctx: ExchangeContext): Promise<object> {
  const { params } = ctx.oidc;
  const { subject_token: token = '', requested_token_type = ACCESS_TOKEN } = params;
  const isKnownType = [ACCESS_TOKEN, PERSONAL_ACCESS_TOKEN].includes(
    params.subject_token_type ?? '',
  );
  if (!isKnownType || requested_token_type !== ACCESS_TOKEN) {
    throw new errors.InvalidRequest(`the only supported token type is ${ACCESS_TOKEN}`);
  }
  if (params.actor_token) throw new errors.InvalidRequest('actor_token is not supported');
  const content =
    (await keyToken(issuing, token, askedFor(ctx))) ?? (await fromAccessToken(issuing, ctx, token));
  return { ...(await issueAccessToken(issuing, ctx, content)), issued_token_type: ACCESS_TOKEN };
}

async function fromAccessToken(issuing: Issuing, ctx: ExchangeContext, token: string) {
  const subject = await readLiveToken(issuing, token);
  if (subject?.claims.client_id !== ctx.oidc.client.clientId) throw invalidSubject();
  const { claims } = subject;
  const { organizationId = claims.organization_id, ...asked } = askedFor(ctx);
  if (organizationId === undefined) throw notOneOrganization();
  const target = { ...asked, organizationId };
  const content =
    claims.organization_id === undefined && claims.grant_id !== undefined
      ? await fromAccountToken(issuing, claims.grant_id, target)
      : await narrowed(issuing, subject, target);
  const exp = Math.min(claims.exp, content.exp ?? Infinity);
  if (exp <= Date.now() / 1000) throw invalidSubject();
  return { ...content, exp, client_secret_id: claims.client_secret_id };
}

// Section 2.2.2 has invalid_request for a subject token that is not acceptable.
const invalidSubject = () =>
  new errors.InvalidRequest('subject_token is not a live access token of this client');

const notOneOrganization = () =>
  new errors.InvalidRequest('name one organization, by organization_id or by audience');

function askedFor({ oidc: { params } }: ExchangeContext): Partial<Target> {
  const { audience, resource, scope } = params;
  if (audience && !audience.startsWith(ORGANIZATION_AUDIENCE_PREFIX)) {
    throw new errors.InvalidTarget(`audience must be ${ORGANIZATION_AUDIENCE_PREFIX}<id>`);
  }
  const byAudience = audience?.slice(ORGANIZATION_AUDIENCE_PREFIX.length);
  const organizationId = params.organization_id ?? byAudience;
  if (organizationId !== (byAudience ?? organizationId)) throw notOneOrganization();
  return { organizationId, resource, scope };
}

async function fromAccountToken(issuing: Issuing, signInId: string, target: Target) {
  const signIn = await findSignIn(issuing.database.acrossTenants, signInId);
  if (!signIn) throw invalidSubject();
  await assertGranted(issuing, signIn, target.scope);
  return userOrganizationToken(issuing, signIn, target);
}

/** Any other subject gives up something and gains nothing: no organization, API or scope. */
async function narrowed(
  issuing: Issuing,
  subject: LiveToken,
  target: Target,
): Promise<TokenContent> {
  const { claims } = subject;
  const { scope } = target;
  if (subject.isReadOnly) throw onlyViews();
  const isForApi = claims.organization_id !== undefined && !isOrganizationToken(claims);
  const resource = isForApi ? claims.aud : ORGANIZATIONS_RESOURCE;
  if (resource !== (target.resource ?? resource)) {
    throw new errors.InvalidTarget('the subject token is for another resource');
  }
  const beyond = splitScope(scope).filter((name) => !splitScope(claims.scope).includes(name));
  if (beyond.length > 0) throw scopeNotGranted(beyond);

  const organizationId = target.organizationId.toLowerCase();
  if (claims.organization_id === organizationId && subject.hasAccess) {
    const scopes = narrow(subject.scopes, [scope], resource);
    const narrowed_from = claims.narrowed_from ?? narrowedFrom(subject.scopes, scopes);
    return { ...claims, scope: scopes.join(' '), narrowed_from };
  }
  if (!claims.global && !claims.org_uids?.includes(organizationId)) throw new NotInOrganization();
  return organizationToken(issuing, {
    subject: { type: 'machine', id: claims.sub, tokenIssuedAt: claims.iat },
    organizationId,
    resource,
    limits: [claims.scope, scope],
  });
}
