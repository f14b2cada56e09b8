import type { MigrationInterface, QueryRunner } from 'typeorm';

export class WebhookPatterns1798200000034 implements MigrationInterface {
  name = 'WebhookPatterns1798200000034';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DO $$ BEGIN
        -- A fork may have dropped the tables.
        IF to_regclass('webhook_deliveries') IS NULL THEN RETURN; END IF;

        ALTER TABLE webhooks ADD tenantry_permissions text[] NOT NULL DEFAULT '{}';
        ALTER TABLE webhook_deliveries ADD tenantry_retry_at timestamptz;
        CALL grant_to_tenant('webhook_deliveries', 'UPDATE (tenantry_retry_at)');
      END $$;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ALTER TABLE IF EXISTS webhook_deliveries DROP tenantry_retry_at;
      ALTER TABLE IF EXISTS webhooks DROP tenantry_permissions;
    `);
  }
}
