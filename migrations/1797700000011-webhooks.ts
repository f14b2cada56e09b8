import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Webhooks1797700000011 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE webhooks (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
        url text NOT NULL,
        description text,
        event_types text[] NOT NULL,
        is_enabled boolean NOT NULL DEFAULT true,
        disabled_reason text,
        created_at timestamptz NOT NULL DEFAULT now(),
        UNIQUE (organization_id, id)
      );
      CALL isolate_tenant_table('webhooks');

      -- Two rows while a rotation's overlap lasts; the old one has an expiry.
      CREATE TABLE webhook_secrets (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        organization_id uuid NOT NULL,
        webhook_id uuid NOT NULL,
        encrypted_secret text NOT NULL,
        expires_at timestamptz,
        FOREIGN KEY (organization_id, webhook_id)
          REFERENCES webhooks (organization_id, id) ON DELETE CASCADE
      );
      CREATE INDEX ON webhook_secrets (organization_id, webhook_id);
      CALL isolate_tenant_table('webhook_secrets', NULL);

      CREATE TABLE webhook_deliveries (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        organization_id uuid NOT NULL REFERENCES organizations ON DELETE CASCADE,
        webhook_id uuid NOT NULL,
        event_id uuid NOT NULL REFERENCES audit_events ON DELETE CASCADE,
        event_type text NOT NULL,
        status text NOT NULL DEFAULT 'PENDING',
        attempts integer NOT NULL DEFAULT 0,
        last_attempt_at timestamptz,
        response_status integer,
        response_body text,
        error text,
        created_at timestamptz NOT NULL DEFAULT now(),
        UNIQUE (event_id, webhook_id),
        FOREIGN KEY (organization_id, webhook_id)
          REFERENCES webhooks (organization_id, id) ON DELETE CASCADE
      );
      CREATE INDEX ON webhook_deliveries (organization_id, webhook_id, id);
      CALL isolate_tenant_table('webhook_deliveries', 'SELECT, UPDATE (status)');
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE webhook_deliveries, webhook_secrets, webhooks;
    `);
  }
}
