import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What People does for SCIM, in a database that got its tables only afterwards. */
export class LateScim1798200000013 implements MigrationInterface {
  name = 'LateScim1798200000013';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DO $$ BEGIN
        -- Either a fork has dropped the tables, or People is yet to run and will do this itself.
        IF to_regclass('tenantry_people') IS NULL OR to_regclass('scim_users') IS NULL THEN RETURN; END IF;

        ALTER TABLE scim_directories ADD IF NOT EXISTS ids_kept_from uuid;
        IF to_regclass('tenantry_directory_ids') IS NULL THEN
          CREATE TABLE tenantry_directory_ids (
            organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
            id uuid NOT NULL,
            PRIMARY KEY (organization_id, id)
          );
          CALL isolate_tenant_table('tenantry_directory_ids');
        END IF;
      END $$;
    `);
  }

  /** The `down` of People takes this back. */
  down(): Promise<void> {
    return Promise.resolve();
  }
}
