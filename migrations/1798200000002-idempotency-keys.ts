import type { MigrationInterface, QueryRunner } from 'typeorm';

export class IdempotencyKeys1798200000002 implements MigrationInterface {
  name = 'IdempotencyKeys1798200000002';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- A row commits with the first mutation of its request, and gets the answer afterwards.
      CREATE TABLE tenantry_idempotency_keys (
        -- A hash of the key, with its caller and organization.
        id text PRIMARY KEY,
        encrypted_fingerprint text NOT NULL,
        encrypted_answer text,
        -- The request moves this on while it runs. After it, no answer will come.
        running_until timestamptz NOT NULL,
        expires_at timestamptz NOT NULL
      );
      CREATE INDEX ON tenantry_idempotency_keys (expires_at);
      ALTER TABLE tenantry_idempotency_keys ENABLE ROW LEVEL SECURITY;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('DROP TABLE tenantry_idempotency_keys');
  }
}
