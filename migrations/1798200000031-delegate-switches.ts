import type { MigrationInterface, QueryRunner } from 'typeorm';

export class DelegateSwitches1798200000031 implements MigrationInterface {
  name = 'DelegateSwitches1798200000031';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- A row for each kind that the organization has turned off.
      CREATE TABLE tenantry_refused_delegates (
        organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
        kind text NOT NULL,
        PRIMARY KEY (organization_id, kind)
      );
      CALL isolate_tenant_table('tenantry_refused_delegates', 'SELECT, INSERT, DELETE');
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('DROP TABLE tenantry_refused_delegates');
  }
}
