import { defaultOrganizationId } from '../../features/members/default-organization.service.ts';
import { isRegisteredApi } from '../../features/roles/api-resources.ts';
import { activeSupportAccess } from '../../features/support/support.service.ts';
import { splitScope } from '../../platform/auth/permissions.ts';
import { readStandings, type Standing, type Subject } from '../../platform/auth/standing.ts';
import {
  ORGANIZATION_AUDIENCE_PREFIX,
  ORGANIZATIONS_RESOURCE,
  Scope,
} from '../../platform/auth/token-names.ts';
import type { Platform } from '../../platform/context.ts';
import type { Database } from '../../platform/db/database.ts';
import { isUuid } from '../../platform/input.ts';
import type { TokenContent } from './access-token.ts';
import { NotInOrganization, resourceNotGranted } from './refusals.ts';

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
  const db = database.acrossTenants;
  const isForApi = resource !== ORGANIZATIONS_RESOURCE;
  if (isForApi && !(await isRegisteredApi(db, resource))) throw resourceNotGranted();

  const organizationId =
    request.organizationId === 'default' && subject.type === 'user'
      ? await defaultOrganizationId(db, subject.id)
      : request.organizationId.toLowerCase();
  if (!organizationId || !isUuid(organizationId)) throw new NotInOrganization();
  const { standing, support } = await admit(database, { ...subject, organizationId });

  return {
    sub: subject.id,
    aud: isForApi ? resource : ORGANIZATION_AUDIENCE_PREFIX + organizationId,
    organization_id: organizationId,
    grant_id: subject.signInId,
    scope: narrow(heldFor(standing, resource), limits, resource).join(' '),
    ...(support && {
      support: true,
      support_access_id: support.id,
      exp: Math.floor(+support.expiresAt / 1000),
    }),
  };
}

/** As a member or a client of the organization, or else under support access. */
async function admit(database: Database, subject: Subject & { organizationId: string }) {
  const own = await database.lookUp(readStandings, subject);
  if (own.isInOrganization) return { standing: own };
  const support =
    subject.type === 'user' &&
    (await activeSupportAccess(database.acrossTenants, subject.id, subject.organizationId));
  const standing =
    support && (await database.lookUp(readStandings, { ...subject, supportAccessId: support.id }));
  if (!standing || !standing.isInOrganization) throw new NotInOrganization();
  return { standing, support };
}

export function heldFor({ permissions, apiPermissions }: Standing, resource: string): string[] {
  if (resource === ORGANIZATIONS_RESOURCE) return permissions;
  return apiPermissions.filter((held) => held.resource === resource).map(({ name }) => name);
}

export function narrow(held: string[], limits: (string | undefined)[], resource: string): string[] {
  return limits.reduce((kept, limit) => {
    const allowed = splitScope(limit);
    const allowsAll = resource === ORGANIZATIONS_RESOURCE && allowed.includes(Scope.allPermissions);
    return limit === undefined || allowsAll ? kept : kept.filter((name) => allowed.includes(name));
  }, held);
}
