import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Invitations1797700000009 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE invitations (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
        email text NOT NULL,
        token_hash text NOT NULL UNIQUE,
        status text NOT NULL DEFAULT 'PENDING'
          CHECK (status IN ('PENDING', 'ACCEPTED', 'DECLINED', 'REVOKED', 'EXPIRED')),
        -- Whoever sent it last: a user's id or a client's. It lasts only while they could resend it.
        sender_type text NOT NULL CHECK (sender_type IN ('user', 'machine')),
        sender_id text NOT NULL,
        expires_at timestamptz NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        UNIQUE (organization_id, id)
      );
      CREATE UNIQUE INDEX invitations_pending_key ON invitations (organization_id, email)
        WHERE status = 'PENDING';
      CREATE INDEX ON invitations (email) WHERE status = 'PENDING';
      CALL isolate_tenant_table(
        'invitations',
        'SELECT (id, organization_id, email, status, expires_at, created_at), INSERT, UPDATE'
      );

      CREATE TABLE invitation_roles (
        organization_id uuid NOT NULL,
        invitation_id uuid NOT NULL,
        role_id uuid NOT NULL REFERENCES roles ON DELETE CASCADE,
        PRIMARY KEY (organization_id, invitation_id, role_id),
        FOREIGN KEY (organization_id, invitation_id)
          REFERENCES invitations (organization_id, id) ON DELETE CASCADE
      );
      CREATE INDEX ON invitation_roles (role_id);
      CALL isolate_tenant_table('invitation_roles');
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE invitation_roles, invitations;
    `);
  }
}
