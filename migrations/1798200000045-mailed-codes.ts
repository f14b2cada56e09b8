import type { MigrationInterface, QueryRunner } from 'typeorm';

export class MailedCodes1798200000045 implements MigrationInterface {
  name = 'MailedCodes1798200000045';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- An address without an account gets a row too, so that guesses at it are answered alike.
      CREATE TABLE tenantry_mailed_codes (
        address_hash text PRIMARY KEY,
        page_hash text NOT NULL,
        signature text NOT NULL,
        user_id uuid REFERENCES users ON DELETE CASCADE,
        sessions_valid_from timestamptz,
        guesses int NOT NULL DEFAULT 0,
        created_at timestamptz NOT NULL DEFAULT now()
      );
      CREATE INDEX ON tenantry_mailed_codes (user_id);
      ALTER TABLE tenantry_mailed_codes ENABLE ROW LEVEL SECURITY;
      COMMENT ON TABLE tenantry_mailed_codes IS 'Global: a user signs in before choosing an organization.';

      CREATE TABLE tenantry_mailed_code_users (
        user_id uuid PRIMARY KEY REFERENCES users ON DELETE CASCADE,
        created_at timestamptz NOT NULL DEFAULT now()
      );
      ALTER TABLE tenantry_mailed_code_users ENABLE ROW LEVEL SECURITY;
      COMMENT ON TABLE tenantry_mailed_code_users IS 'Global: a way to sign in belongs to the account.';
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('DROP TABLE tenantry_mailed_codes, tenantry_mailed_code_users');
  }
}
