import type { MigrationInterface, QueryRunner } from 'typeorm';

export class MemberTeams1798200000017 implements MigrationInterface {
  name = 'MemberTeams1798200000017';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE tenantry_teams (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
        name text NOT NULL,
        description text,
        name_key text NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        UNIQUE (organization_id, id),
        UNIQUE (organization_id, name_key)
      );
      CALL isolate_tenant_table('tenantry_teams');

      CREATE TABLE tenantry_team_members (
        organization_id uuid NOT NULL,
        team_id uuid NOT NULL,
        member_id uuid NOT NULL,
        PRIMARY KEY (organization_id, member_id, team_id),
        FOREIGN KEY (organization_id, team_id) REFERENCES tenantry_teams (organization_id, id) ON DELETE CASCADE,
        FOREIGN KEY (organization_id, member_id) REFERENCES members (organization_id, id) ON DELETE CASCADE
      );
      CREATE INDEX ON tenantry_team_members (team_id, member_id);
      CALL isolate_tenant_table('tenantry_team_members', 'SELECT, INSERT, DELETE');

      CREATE TABLE tenantry_team_roles (
        organization_id uuid NOT NULL,
        team_id uuid NOT NULL,
        role_id uuid NOT NULL REFERENCES roles ON DELETE CASCADE,
        PRIMARY KEY (organization_id, team_id, role_id),
        FOREIGN KEY (organization_id, team_id) REFERENCES tenantry_teams (organization_id, id) ON DELETE CASCADE
      );
      CREATE INDEX ON tenantry_team_roles (role_id);
      CALL isolate_tenant_table('tenantry_team_roles', 'SELECT, INSERT, DELETE');
      CALL isolate_reference('tenantry_team_roles', 'tenantry_team_roles_role_id_fkey');

      ALTER TABLE tenantry_shares ADD FOREIGN KEY (organization_id, team_id)
        REFERENCES tenantry_teams (organization_id, id) ON DELETE CASCADE;
      CREATE INDEX ON tenantry_shares (team_id) WHERE team_id IS NOT NULL;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DELETE FROM tenantry_shares WHERE team_id IS NOT NULL;
      DROP INDEX tenantry_shares_team_id_idx;
      DROP TABLE tenantry_team_roles, tenantry_team_members, tenantry_teams CASCADE;
    `);
  }
}
