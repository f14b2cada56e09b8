import type { MigrationInterface, QueryRunner } from 'typeorm';

export class WebhookSharing1798200000016 implements MigrationInterface {
  name = 'WebhookSharing1798200000016';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DO $$ BEGIN
        -- A fork may have dropped the tables.
        IF to_regclass('webhook_deliveries') IS NULL THEN RETURN; END IF;

        ALTER TABLE webhooks ADD receives_restricted boolean NOT NULL DEFAULT false;
        -- A delivery names its event, and the answer to it may repeat the event.
        EXECUTE format('
          CREATE POLICY of_visible_events ON webhook_deliveries AS RESTRICTIVE TO %I USING (
            (SELECT tenantry_hides_nothing()) OR EXISTS (SELECT FROM audit_events e WHERE e.id = event_id OFFSET 0)
          )', tenant_role()
        );
      END $$;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP POLICY IF EXISTS of_visible_events ON webhook_deliveries;
      ALTER TABLE IF EXISTS webhooks DROP receives_restricted;
    `);
  }
}
