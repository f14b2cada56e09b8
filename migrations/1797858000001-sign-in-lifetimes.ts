import type { MigrationInterface, QueryRunner } from 'typeorm';

export class SignInLifetimes1797858000001 implements MigrationInterface {
  name = 'SignInLifetimes1797858000001';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- Null for a browser app's sign-in from before there was a limit: any date could shorten it.
      ALTER TABLE sign_ins ADD ends_at timestamptz;
      UPDATE sign_ins SET ends_at = greatest(
        now() + interval '90 days',
        (SELECT max(expires_at) FROM issuer_records WHERE sign_in_id = sign_ins.id)
      ) WHERE client_id IN (SELECT id FROM clients WHERE type = 'web');
      -- For those that an older instance stores while both are running.
      ALTER TABLE sign_ins ALTER ends_at SET DEFAULT now() + interval '365 days';

      -- Of a refresh token: when the app went on with another one of the same sign-in.
      ALTER TABLE issuer_records ADD superseded_at timestamptz;
      CREATE INDEX ON issuer_records (sign_in_id) WHERE kind = 'RefreshToken' AND superseded_at IS NULL;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ALTER TABLE issuer_records DROP superseded_at;
      ALTER TABLE sign_ins DROP ends_at;
    `);
  }
}
