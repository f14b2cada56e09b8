import { splitScope } from '../../platform/auth/permissions.ts';
import { readStanding, type Subject } from '../../platform/auth/standing.ts';
import {
  ORGANIZATION_AUDIENCE_PREFIX,
  ORGANIZATIONS_RESOURCE,
  Scope,
} from '../../platform/auth/token-names.ts';
import type { Platform } from '../../platform/context.ts';
import { isUuid } from '../../platform/input.ts';
import type { TokenContent } from './access-token.ts';
import { notInOrganization } from './refusals.ts';

export interface OrganizationRequest {
  subject: Pick<Subject, 'type' | 'id' | 'signInId'>;
  organizationId: string;
  /** The organizations resource, or a registered API. */
  resource: string;
  /** Each of these narrows the token: the sign-in's grant, the `scope` parameter. */
  limits: (string | undefined)[];
}

/** Every grant ends here: what the subject holds in the organization now, within the limits. */
export async function organizationToken(
  { database }: Platform,
  { subject, resource, limits, ...request }: OrganizationRequest,
): Promise<TokenContent> {
  const organizationId = request.organizationId.toLowerCase();
  if (!isUuid(organizationId)) throw notInOrganization();
  const standing = await readStanding(database.acrossTenants, { ...subject, organizationId });
  if (!standing.isInOrganization) throw notInOrganization();

  return {
    sub: subject.id,
    aud: ORGANIZATION_AUDIENCE_PREFIX + organizationId,
    organization_id: organizationId,
    grant_id: subject.signInId,
    scope: narrow(standing.permissions, limits, resource).join(' '),
  };
}

export function narrow(held: string[], limits: (string | undefined)[], resource: string): string[] {
  return limits.reduce((kept, limit) => {
    const allowed = splitScope(limit);
    const allowsAll = resource === ORGANIZATIONS_RESOURCE && allowed.includes(Scope.allPermissions);
    return limit === undefined || allowsAll ? kept : kept.filter((name) => allowed.includes(name));
  }, held);
}
