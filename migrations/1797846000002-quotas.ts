import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Quotas1797846000002 implements MigrationInterface {
  name = 'Quotas1797846000002';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- What an operator has put in place of a quota's default. With neither id, it is for everyone.
      CREATE TABLE quota_limits (
        name text NOT NULL,
        organization_id uuid REFERENCES organizations ON DELETE CASCADE,
        user_id uuid REFERENCES users ON DELETE CASCADE,
        most integer NOT NULL,
        UNIQUE NULLS NOT DISTINCT (organization_id, user_id, name)
      );
      CALL isolate_tenant_table('quota_limits', NULL);

      -- The user who created an organization. An imported one has none.
      CREATE TABLE organization_founders (
        organization_id uuid PRIMARY KEY REFERENCES organizations ON DELETE CASCADE,
        user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE
      );
      CREATE INDEX ON organization_founders (user_id);
      CALL isolate_tenant_table('organization_founders', NULL);
      INSERT INTO organization_founders
      SELECT organization_id, users.id FROM audit_events JOIN users ON users.id::text = actor_id
      WHERE sequence = 1 AND action = 'organization.created' AND actor_type = 'user';
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE organization_founders, quota_limits;
    `);
  }
}
