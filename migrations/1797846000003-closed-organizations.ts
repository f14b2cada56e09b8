import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ClosedOrganizations1797846000003 implements MigrationInterface {
  name = 'ClosedOrganizations1797846000003';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- Nobody reaches a closed organization. It is being purged, or is held for its founder.
      ALTER TABLE organizations ADD closed_at timestamptz;
      CREATE POLICY is_open ON organizations AS RESTRICTIVE USING (closed_at IS NULL);
      CREATE INDEX ON organizations (id) WHERE closed_at IS NOT NULL;

      ALTER TABLE account_links
        DROP CONSTRAINT account_links_purpose_check,
        ADD CHECK (purpose IN ('verify-email', 'reset-password', 'held-organizations'));
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DELETE FROM account_links WHERE purpose = 'held-organizations';
      ALTER TABLE account_links
        DROP CONSTRAINT account_links_purpose_check,
        ADD CHECK (purpose IN ('verify-email', 'reset-password'));
      DROP POLICY is_open ON organizations;
      ALTER TABLE organizations DROP closed_at;
    `);
  }
}
