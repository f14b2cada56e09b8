import { unique } from '../support/database.ts';

export const samples = {
  'organizationBySlug.slug': (tenant) => tenant.slug,
  'restoreOrganization.id': (tenant) => tenant.deletedId,
  'purgeOrganization.id': (tenant) => tenant.deletedId,
};

/** A deleted organization that the tenant's guest owned. */
export async function seed(tenant) {
  const [{ id }] = await tenant.app.sql(
    `WITH gone AS (INSERT INTO organizations (slug, name, closed_at) VALUES ($1, 'Gone', now()) RETURNING id),
       member AS (INSERT INTO members (organization_id, user_id) SELECT id, $2 FROM gone RETURNING *),
       owner AS (
         INSERT INTO member_roles (organization_id, member_id, role_id)
         SELECT member.organization_id, member.id, roles.id FROM member, roles WHERE built_in = 'owner'
       )
     INSERT INTO tenantry_deleted_organizations
     SELECT id, $1, NULL, '{}', now() - interval '1 day', now() + interval '1 day' FROM gone
     RETURNING organization_id AS id`,
    [unique('gone'), tenant.guest.id],
  );
  tenant.deletedId = id;
}
