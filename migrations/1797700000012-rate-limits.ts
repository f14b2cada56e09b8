import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RateLimits1797700000012 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- The columns that rate-limiter-flexible expects, in its order. expire is in epoch milliseconds.
      CREATE TABLE rate_limits (
        key text PRIMARY KEY,
        points integer NOT NULL DEFAULT 0,
        expire bigint
      );
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE rate_limits;
    `);
  }
}
