import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Mfa1798040000002 implements MigrationInterface {
  name = 'Mfa1798040000002';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE mfa_factors (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
        type text NOT NULL CHECK (type IN ('TOTP', 'PASSKEY')),
        name text NOT NULL,
        -- Of TOTP.
        encrypted_secret text,
        -- Of a passkey.
        credential_id text UNIQUE,
        public_key bytea,
        sign_count bigint,
        transports text[],
        -- The last time step, or the time of the last challenge, that was accepted. Only later ones count.
        used_up_to bigint NOT NULL DEFAULT 0,
        -- The sign-in that added it through the API.
        added_in uuid,
        created_at timestamptz NOT NULL DEFAULT now(),
        last_used_at timestamptz
      );
      CREATE INDEX ON mfa_factors (user_id);
      CREATE UNIQUE INDEX mfa_factors_one_totp_idx ON mfa_factors (user_id) WHERE type = 'TOTP';

      CREATE TABLE mfa_recovery_codes (
        user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
        hash text NOT NULL,
        PRIMARY KEY (user_id, hash)
      );

      -- A TOTP secret that waits for its first code.
      CREATE TABLE mfa_enrollments (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
        -- A sign-in's id, or the hash of a hosted page's path.
        started_in text NOT NULL,
        encrypted_secret text NOT NULL,
        expires_at timestamptz NOT NULL,
        UNIQUE (user_id, started_in)
      );

      ALTER TABLE mfa_factors ENABLE ROW LEVEL SECURITY;
      ALTER TABLE mfa_recovery_codes ENABLE ROW LEVEL SECURITY;
      ALTER TABLE mfa_enrollments ENABLE ROW LEVEL SECURITY;

      -- The organizations that require a second factor.
      CREATE TABLE mfa_requirements (
        organization_id uuid PRIMARY KEY REFERENCES organizations ON DELETE CASCADE
      );
      CALL isolate_tenant_table('mfa_requirements');
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE mfa_requirements, mfa_enrollments, mfa_recovery_codes, mfa_factors;
    `);
  }
}
