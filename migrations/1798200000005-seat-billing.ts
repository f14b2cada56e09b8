import type { MigrationInterface, QueryRunner } from 'typeorm';

export class SeatBilling1798200000005 implements MigrationInterface {
  name = 'SeatBilling1798200000005';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ALTER TABLE IF EXISTS stripe_customers
        -- What was used and what was billed in the current period.
        ADD seat_ledger jsonb,
        -- From a deletion until Stripe has cancelled, also if the organization is restored meanwhile.
        ADD must_cancel boolean NOT NULL DEFAULT false;

      -- Each of these was queued with a key, and lost it to the job that took over its work.
      DELETE FROM graphile_worker._private_jobs WHERE id IN (
        SELECT id FROM graphile_worker.jobs
        WHERE task_identifier = 'sync_stripe_customer' AND key IS NULL AND locked_at IS NULL
      );
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(
      'ALTER TABLE IF EXISTS stripe_customers DROP seat_ledger, DROP must_cancel',
    );
  }
}
