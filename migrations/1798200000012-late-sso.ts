import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What People does for single sign-on, in a database that got its tables only afterwards. */
export class LateSso1798200000012 implements MigrationInterface {
  name = 'LateSso1798200000012';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DO $$ BEGIN
        IF to_regclass('tenantry_people') IS NOT NULL AND to_regclass('sso_connections') IS NOT NULL THEN
          ALTER TABLE organization_identities
            DROP CONSTRAINT IF EXISTS organization_identities_organization_id_domain_id_fkey;
        END IF;
      END $$;
    `);
  }

  /** The `down` of People or of Sso takes this back. */
  down(): Promise<void> {
    return Promise.resolve();
  }
}
