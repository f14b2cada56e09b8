import type { MigrationInterface, QueryRunner } from 'typeorm';

export class DeletedOrganizations1798200000001 implements MigrationInterface {
  name = 'DeletedOrganizations1798200000001';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- A closed organization that can still be restored, and what it gave up when it was deleted.
      CREATE TABLE tenantry_deleted_organizations (
        organization_id uuid PRIMARY KEY REFERENCES organizations ON DELETE CASCADE,
        slug text NOT NULL,
        -- No foreign key: its check would lock the account after the organization, and all else locks it before.
        founder_id uuid,
        deleted_by jsonb NOT NULL,
        deleted_at timestamptz NOT NULL,
        restorable_until timestamptz NOT NULL
      );
      CALL isolate_tenant_table('tenantry_deleted_organizations', NULL);

      CREATE TABLE tenantry_restored_organizations (
        organization_id uuid PRIMARY KEY REFERENCES organizations ON DELETE CASCADE,
        tokens_valid_from timestamptz NOT NULL
      );
      CALL isolate_tenant_table('tenantry_restored_organizations', NULL);
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DO $$ BEGIN
        IF EXISTS (SELECT FROM tenantry_deleted_organizations) THEN
          RAISE 'Restore or purge the deleted organizations first, or they would stay closed for ever.';
        END IF;
      END $$;
      DROP TABLE tenantry_restored_organizations, tenantry_deleted_organizations;
    `);
  }
}
