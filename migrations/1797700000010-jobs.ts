import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Jobs1797700000010 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- A heartbeat for each running graphile-worker pool. The jobs of a silent one are freed.
      CREATE TABLE job_runners (
        id text PRIMARY KEY,
        seen_at timestamptz NOT NULL
      );

      -- Mail in development, where no SMTP server is configured.
      CREATE TABLE mailbox_messages (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        encrypted_mail text NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now()
      );
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE mailbox_messages, job_runners;
    `);
  }
}
