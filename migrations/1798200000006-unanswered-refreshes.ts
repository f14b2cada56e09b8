import type { MigrationInterface, QueryRunner } from 'typeorm';

export class UnansweredRefreshes1798200000006 implements MigrationInterface {
  name = 'UnansweredRefreshes1798200000006';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- Of a refresh token: it was used, and no successor is known to have been sent.
      ALTER TABLE issuer_records ADD is_unanswered boolean NOT NULL DEFAULT false;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('ALTER TABLE issuer_records DROP is_unanswered');
  }
}
