import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AccountSecurity1798040000001 implements MigrationInterface {
  name = 'AccountSecurity1798040000001';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- A sign-in that is older than these columns was made with a password, at an unknown time.
      ALTER TABLE sign_ins
        ADD amr text[] NOT NULL DEFAULT '{pwd}',
        ADD authenticated_at timestamptz,
        ADD last_used_at timestamptz,
        ADD user_agent text;

      ALTER TABLE account_links
        ADD mailed_to text,
        DROP CONSTRAINT IF EXISTS account_links_purpose_check;

      ALTER TABLE client_secrets ADD withheld_permissions text[] NOT NULL DEFAULT '{}';
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ALTER TABLE client_secrets DROP withheld_permissions;
      DELETE FROM account_links WHERE purpose = 'change-email';
      ALTER TABLE account_links
        DROP mailed_to,
        ADD CHECK (purpose IN ('verify-email', 'reset-password', 'held-organizations'));
      ALTER TABLE sign_ins DROP amr, DROP authenticated_at, DROP last_used_at, DROP user_agent;
    `);
  }
}
