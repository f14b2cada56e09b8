import type { MigrationInterface, QueryRunner } from 'typeorm';

export class SignInAttempts1798200000044 implements MigrationInterface {
  name = 'SignInAttempts1798200000044';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE tenantry_sign_in_attempts (
        user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
        id bigint GENERATED ALWAYS AS IDENTITY,
        method text NOT NULL,
        outcome text NOT NULL,
        ip_address text,
        user_agent text,
        created_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (user_id, id)
      );
      CREATE INDEX ON tenantry_sign_in_attempts (created_at);
      ALTER TABLE tenantry_sign_in_attempts ENABLE ROW LEVEL SECURITY;
      COMMENT ON TABLE tenantry_sign_in_attempts IS 'Global: a user signs in before choosing an organization.';
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('DROP TABLE tenantry_sign_in_attempts');
  }
}
