import type { MigrationInterface, QueryRunner } from 'typeorm';

export class SupportAccess1797700000005 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE support_access (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
        user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
        reason text NOT NULL,
        expires_at timestamptz NOT NULL,
        revoked_at timestamptz,
        created_at timestamptz NOT NULL DEFAULT now(),
        UNIQUE (organization_id, id)
      );
      CREATE INDEX ON support_access (user_id, organization_id);
      CALL isolate_tenant_table('support_access', NULL);

      CREATE TABLE support_access_roles (
        organization_id uuid NOT NULL,
        support_access_id uuid NOT NULL,
        role_id uuid NOT NULL REFERENCES roles ON DELETE CASCADE,
        PRIMARY KEY (organization_id, support_access_id, role_id),
        FOREIGN KEY (organization_id, support_access_id)
          REFERENCES support_access (organization_id, id) ON DELETE CASCADE
      );
      CALL isolate_tenant_table('support_access_roles', NULL);
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE support_access_roles, support_access;
    `);
  }
}
