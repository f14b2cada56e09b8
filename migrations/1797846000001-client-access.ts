import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ClientAccess1797846000001 implements MigrationInterface {
  name = 'ClientAccess1797846000001';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- A machine's token names the secret that fetched it. One without that claim goes by the date.
      ALTER TABLE client_secrets
        ADD id uuid NOT NULL DEFAULT gen_random_uuid(),
        ADD created_at timestamptz NOT NULL DEFAULT '-infinity';
      ALTER TABLE client_secrets ALTER created_at SET DEFAULT now();

      ALTER TABLE clients ADD suspended_at timestamptz;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ALTER TABLE clients DROP suspended_at;
      ALTER TABLE client_secrets DROP id, DROP created_at;
    `);
  }
}
