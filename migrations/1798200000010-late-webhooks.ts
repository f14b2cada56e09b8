import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What IsolationCheck does for webhooks, in a database that got their tables only afterwards. */
export class LateWebhooks1798200000010 implements MigrationInterface {
  name = 'LateWebhooks1798200000010';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DO $$ BEGIN
        IF EXISTS (
          SELECT FROM pg_constraint
          WHERE conrelid = to_regclass('webhook_deliveries') AND conname = 'webhook_deliveries_event_id_webhook_id_key'
        ) THEN
          CALL isolate_reference('webhook_deliveries', 'webhook_deliveries_event_id_fkey');
          ALTER TABLE webhook_deliveries
            DROP CONSTRAINT webhook_deliveries_event_id_webhook_id_key,
            ADD UNIQUE (event_id, webhook_id, organization_id);
          CALL grant_to_tenant(
            'webhook_deliveries',
            'UPDATE (attempts, last_attempt_at, response_status, response_body, error)'
          );
        END IF;
      END $$;
    `);
  }

  /** The `down` of IsolationCheck or of Webhooks takes this back. */
  down(): Promise<void> {
    return Promise.resolve();
  }
}
