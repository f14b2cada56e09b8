import type {
  Context,
  Db,
  EventListener,
  FormerAddress,
  OrganizationContext,
} from '../../platform/index.ts';
import { domainRemoved } from '../domains/index.ts';

// Users as a connection knows them. Deleting one ends the confined sign-ins that rest on it.

export interface Identity {
  id: string;
  organizationId: string;
  connectionId: string;
  userId: string;
  subject: string;
  /** That of the address in the latest answer. */
  domainId: string;
  isLinked: boolean;
}

const IDENTITY = `id, organization_id AS "organizationId", connection_id AS "connectionId",
  user_id AS "userId", subject, domain_id AS "domainId", is_linked AS "isLinked"`;

export async function findIdentity(acrossTenants: Db, id?: string) {
  const sql = `SELECT ${IDENTITY} FROM organization_identities WHERE id = $1 AND connection_id IS NOT NULL`;
  return id ? acrossTenants.firstRow<Identity>(sql, [id]) : undefined;
}

/** Those that are linked, in the order of the subjects. */
export function findIdentities(ctx: OrganizationContext, connectionId: string, subjects: string[]) {
  return ctx.acrossTenants.rows<Identity>(
    `SELECT ${IDENTITY} FROM organization_identities
     WHERE (organization_id, connection_id) = ($1, $2) AND subject = ANY ($3) AND is_linked
     ORDER BY array_position($3, subject)`,
    [ctx.organizationId, connectionId, subjects],
  );
}

/** Without an id it is new. It takes the subject from any other. */
export async function saveIdentity(
  { acrossTenants, organizationId }: OrganizationContext,
  given: Pick<Identity, 'connectionId' | 'subject' | 'userId' | 'domainId'> & { id?: string },
) {
  const key = [organizationId, given.connectionId, given.subject, given.id];
  const isOther =
    '(organization_id, connection_id, subject) = ($1, $2, $3) AND id IS DISTINCT FROM $4';
  // One that is linked has its user's former address as its subject. Their sign-ins go on.
  await acrossTenants.rows(
    `WITH abandoned AS (DELETE FROM organization_identities WHERE ${isOther} AND NOT is_linked)
     UPDATE organization_identities SET subject = NULL WHERE ${isOther} AND is_linked`,
    key,
  );
  return acrossTenants.oneRow<Identity>(
    `INSERT INTO organization_identities (organization_id, connection_id, subject, id, user_id, domain_id)
     VALUES ($1, $2, $3, coalesce($4, uuid_v7()), $5, $6)
     ON CONFLICT (id) DO UPDATE SET subject = $3, domain_id = $6 RETURNING ${IDENTITY}`,
    [...key, given.userId, given.domainId],
  );
}

export const markLinked = (acrossTenants: Db, id: string) =>
  acrossTenants.rows('UPDATE organization_identities SET is_linked = true WHERE id = $1', [id]);

export function dropIdentity(
  acrossTenants: Db,
  { organizationId, id }: { organizationId: string; id: string },
  subject: string,
) {
  return acrossTenants.firstRow<{ userId: string }>(
    `DELETE FROM organization_identities WHERE (organization_id, connection_id, subject) = ($1, $2, $3)
     RETURNING user_id AS "userId"`,
    [organizationId, id, subject],
  );
}

export function dropIdentitiesOfConnection(
  acrossTenants: Db,
  { organizationId, id }: { organizationId: string; id: string },
) {
  const sql =
    'DELETE FROM organization_identities WHERE organization_id = $1 AND connection_id = $2';
  return acrossTenants.rows(sql, [organizationId, id]);
}

/** A new id ends the sign-ins that rested on the domain, and keeps who is who. */
export const renewIdentitiesOfDomain: EventListener = async ({ acrossTenants }, events) => {
  for (const { action, organizationId, targetId } of events) {
    if (action !== domainRemoved.action) continue;
    const kept =
      'organization_id, user_id, created_at, connection_id, domain_id, subject, is_linked';
    await acrossTenants.rows(
      `WITH ended AS (
         DELETE FROM organization_identities WHERE (organization_id, domain_id) = ($1, $2) RETURNING ${kept}
       )
       INSERT INTO organization_identities (${kept}) SELECT * FROM ended WHERE is_linked`,
      [organizationId, targetId],
    );
  }
};

/**
 * A provider speaks only for addresses in its domains, and the user has given the account another.
 * The ids of someone whom the directory has shut out stay, so that they match nobody else.
 */
export async function dropIdentitiesOfUser({ acrossTenants }: Context, before: FormerAddress) {
  await acrossTenants.rows(
    `DELETE FROM organization_identities i
     WHERE user_id = $1 AND connection_id IS NOT NULL AND organization_id IS DISTINCT FROM $2 AND NOT EXISTS (
       SELECT FROM tenantry_people
       WHERE (user_id, organization_id) = ($1, i.organization_id) AND status IN ('deactivated', 'deleted')
     )`,
    [before.id, before.renamedBy],
  );
}

export const identityData = async ({ acrossTenants }: Context, userId: string) => ({
  singleSignOn: await acrossTenants.rows(
    `SELECT i.organization_id AS "organizationId", issuer, subject, i.created_at AS "createdAt"
     FROM organization_identities i JOIN sso_connections c ON c.id = connection_id
     WHERE user_id = $1 ORDER BY i.id`,
    [userId],
  ),
});
