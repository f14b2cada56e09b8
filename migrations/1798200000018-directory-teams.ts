import type { MigrationInterface, QueryRunner } from 'typeorm';

export class DirectoryTeams1798200000018 implements MigrationInterface {
  name = 'DirectoryTeams1798200000018';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE tenantry_group_teams (
        organization_id uuid NOT NULL,
        group_id uuid NOT NULL,
        team_id uuid NOT NULL,
        PRIMARY KEY (organization_id, group_id),
        UNIQUE (team_id, organization_id),
        FOREIGN KEY (organization_id, group_id) REFERENCES scim_groups (organization_id, id) ON DELETE CASCADE,
        FOREIGN KEY (organization_id, team_id) REFERENCES tenantry_teams (organization_id, id) ON DELETE CASCADE
      );
      CALL isolate_tenant_table('tenantry_group_teams', 'SELECT, INSERT, DELETE');
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('DROP TABLE tenantry_group_teams');
  }
}
