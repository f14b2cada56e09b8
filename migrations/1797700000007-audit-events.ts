import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AuditEvents1797700000007 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- An organization's last event number. Its row lock makes the numbers follow commit order.
      CREATE TABLE audit_sequences (
        organization_id uuid PRIMARY KEY REFERENCES organizations ON DELETE CASCADE,
        last_sequence bigint NOT NULL
      );
      CALL isolate_tenant_table('audit_sequences', 'SELECT');

      -- Without an organization it is an event of the platform, which only operators read.
      CREATE TABLE audit_events (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        organization_id uuid REFERENCES organizations ON DELETE CASCADE,
        sequence bigint,
        action text NOT NULL,
        actor_type text NOT NULL,
        actor_id text,
        support_access_id uuid,
        target_id text,
        changes jsonb NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        UNIQUE (organization_id, sequence)
      );
      CREATE INDEX ON audit_events (id) WHERE organization_id IS NULL;
      CALL isolate_tenant_table('audit_events', 'SELECT');
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE audit_events, audit_sequences;
    `);
  }
}
