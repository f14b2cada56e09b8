import { defaultOrganizationId } from '../../features/members/default-organization.service.ts';
import { isRegisteredApi } from '../../features/roles/api-resources.ts';
import { actClaimOf } from '../../platform/auth/delegate.ts';
import { notSuspended } from '../../platform/auth/live-check-sql.ts';
import { splitScope } from '../../platform/auth/permissions.ts';
import { narrowedFrom } from '../../platform/auth/stale-token.ts';
import type { LiveAccess, Subject } from '../../platform/auth/live-check.ts';
import {
  ORGANIZATION_AUDIENCE_PREFIX,
  ORGANIZATIONS_RESOURCE,
  Scope,
} from '../../platform/auth/token-names.ts';
import type { Platform } from '../../platform/context.ts';
import { isUuid } from '../../platform/input.ts';
import type { TokenContent } from './access-token.ts';
import { conditionNotMet, NotInOrganization, onlyViews, resourceNotGranted } from './refusals.ts';

export interface OrganizationRequest {
  subject: Pick<Subject, 'type' | 'id' | 'signInId' | 'tokenIssuedAt' | 'delegate'>;
  organizationId: string;
  /** The organizations resource, or a registered API. */
  resource: string;
  /** Each of these narrows the token: the sign-in's grant, the `scope` parameter. */
  limits: (string | undefined)[];
}

/** Every grant ends here: what the subject holds in the organization now, within the limits. */
export async function organizationToken(
  platform: Platform,
  { subject, resource, limits, ...request }: OrganizationRequest,
): Promise<TokenContent> {
  const db = platform.database.acrossTenants;
  const isForApi = resource !== ORGANIZATIONS_RESOURCE;
  if (isForApi && !(await isRegisteredApi(db, resource))) throw resourceNotGranted();

  const organizationId =
    request.organizationId === 'default' && subject.type === 'user'
      ? await defaultOrganizationId(db, subject.id)
      : request.organizationId.toLowerCase();
  if (!organizationId || !isUuid(organizationId)) throw new NotInOrganization();
  const { liveAccess, support } = await admit(platform, { ...subject, organizationId });
  if (isForApi && liveAccess.isReadOnly) throw onlyViews();
  const granted = grantedFor(liveAccess, resource);
  const scopes = narrow(granted, limits, resource);
  // Other services go by the scope alone, so a read-only token names nothing that changes things.
  const named = scopes.filter((name) => !liveAccess.isReadOnly || name.startsWith('read:'));

  return {
    sub: subject.id,
    aud: isForApi ? resource : ORGANIZATION_AUDIENCE_PREFIX + organizationId,
    organization_id: organizationId,
    grant_id: subject.signInId,
    scope: named.join(' '),
    act: subject.delegate && actClaimOf(subject.delegate),
    narrowed_from: isForApi || subject.delegate ? undefined : narrowedFrom(granted, scopes),
    ...(support && {
      support: true,
      support_access_id: support.id,
      exp: Math.floor(+support.expiresAt / 1000),
    }),
  };
}

/** As a member or a client of the organization, or else under support access. */
async function admit(platform: Platform, subject: Subject & { organizationId: string }) {
  const { database, catalogue, liveCheck } = platform;
  async function liveAccessAs(supportAccessId?: string) {
    const liveAccess = await database.lookUp(liveCheck.readAll, { ...subject, supportAccessId });
    const unmet = liveAccess.unmetCondition;
    // Staff who are members of a suspended organization may still have support access to it.
    if (unmet && unmet !== notSuspended) throw conditionNotMet(unmet);
    return liveAccess;
  }

  const own = await liveAccessAs();
  if (own.isInOrganization) return { liveAccess: own };
  const mayBeSupport = subject.type === 'user' && !subject.delegate;
  for (const grants of mayBeSupport ? catalogue.supportGrants : []) {
    const support = await grants.find(database.acrossTenants, subject.id, subject.organizationId);
    const liveAccess = support && (await liveAccessAs(support.id));
    if (liveAccess?.isInOrganization) return { liveAccess, support };
  }
  throw own.unmetCondition ? conditionNotMet(own.unmetCondition) : new NotInOrganization();
}

export function grantedFor(
  { permissions, apiPermissions }: LiveAccess,
  resource: string,
): string[] {
  if (resource === ORGANIZATIONS_RESOURCE) return permissions;
  return apiPermissions.filter((granted) => granted.resource === resource).map(({ name }) => name);
}

export function narrow(
  granted: string[],
  limits: (string | undefined)[],
  resource: string,
): string[] {
  return limits.reduce((kept, limit) => {
    const allowed = splitScope(limit);
    const allowsAll = resource === ORGANIZATIONS_RESOURCE && allowed.includes(Scope.allPermissions);
    return limit === undefined || allowsAll ? kept : kept.filter((name) => allowed.includes(name));
  }, granted);
}
