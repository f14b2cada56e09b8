import { errors } from 'oidc-provider';
import { IS_OF_OPEN_ORGANIZATION } from '../../features/organizations/organization.entity.ts';
import { splitScope } from '../../platform/auth/permissions.ts';
import { narrowedFrom } from '../../platform/auth/stale-token.ts';
import { ORGANIZATIONS_RESOURCE, Scope } from '../../platform/auth/token-names.ts';
import type { Platform } from '../../platform/context.ts';
import type { Db } from '../../platform/db/db.ts';
import type { TokenContent } from './access-token.ts';
import { narrow } from './organization-token.ts';

/** More would make the token too large for the header limits of common proxies. */
const MAX_ORGANIZATIONS = 100;

/** Its scope is what the client holds anywhere. Each request cuts that down to one organization. */
export async function manyOrganizationsToken(
  { config, liveCheck, database: { acrossTenants: db } }: Platform,
  clientId: string,
  scope: string | undefined,
): Promise<TokenContent> {
  const subject = { type: 'machine', id: clientId } as const;
  const { isGlobal, isOperator } = await liveCheck.read(db, subject);
  const organizationIds = isGlobal ? [] : await linkedOrganizations(db, clientId);

  // One organization for each of the client's roles, and any one for its global roles.
  const samples = await db.rows<{ organizationId: string }>(
    `(SELECT DISTINCT ON (role_id) l.organization_id AS "organizationId" FROM client_links l
      JOIN client_link_roles r ON (r.organization_id, r.link_id) = (l.organization_id, l.id)
      WHERE client_id = $1 AND l.${IS_OF_OPEN_ORGANIZATION})
     UNION (SELECT id FROM organizations WHERE closed_at IS NULL LIMIT 1)`,
    [clientId],
  );
  const liveAccesses = await liveCheck.readAll(
    db,
    samples.map((sample) => ({ ...subject, ...sample, ignoresConditions: true })),
  );
  const granted = [...new Set(liveAccesses.flatMap(({ permissions }) => permissions))].sort();
  const scopes = narrow(granted, [scope], ORGANIZATIONS_RESOURCE);
  if (isOperator && splitScope(scope).includes(Scope.operator)) scopes.push(Scope.operator);

  return {
    sub: clientId,
    aud: config.graphqlUrl,
    org_uids: organizationIds,
    global: isGlobal,
    scope: scopes.join(' '),
    narrowed_from: narrowedFrom(granted, scopes),
  };
}

/** Other services go by this list alone, so it names no suspended organization. */
async function linkedOrganizations(db: Db, clientId: string): Promise<string[]> {
  const links = await db.rows<{ id: string }>(
    `SELECT o.id FROM client_links JOIN organizations o ON o.id = organization_id
     WHERE client_id = $1 AND closed_at IS NULL AND tenantry_suspended_at IS NULL ORDER BY 1 LIMIT $2`,
    [clientId, MAX_ORGANIZATIONS + 1],
  );
  if (links.length > MAX_ORGANIZATIONS) {
    throw new errors.InvalidRequest(
      `this client is in over ${MAX_ORGANIZATIONS} organizations; pass organization_id`,
    );
  }
  return links.map(({ id }) => id);
}
