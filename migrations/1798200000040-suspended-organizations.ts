import type { MigrationInterface, QueryRunner } from 'typeorm';

export class SuspendedOrganizations1798200000040 implements MigrationInterface {
  name = 'SuspendedOrganizations1798200000040';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ALTER TABLE organizations ADD tenantry_suspended_at timestamptz;
      -- The live check probes this on every request. It holds few organizations, so it stays small.
      CREATE INDEX tenantry_barred_organizations_idx ON organizations (id)
        WHERE closed_at IS NOT NULL OR tenantry_suspended_at IS NOT NULL;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DO $$ BEGIN
        IF EXISTS (SELECT FROM organizations WHERE tenantry_suspended_at IS NOT NULL) THEN
          RAISE 'Reinstate the suspended organizations first, or they would open without a record of it.';
        END IF;
      END $$;
      ALTER TABLE organizations DROP tenantry_suspended_at;
    `);
  }
}
