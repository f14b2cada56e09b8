import type { MigrationInterface, QueryRunner } from 'typeorm';

export class NativeClients1797858000003 implements MigrationInterface {
  name = 'NativeClients1797858000003';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ALTER TABLE clients
        ADD device_flow boolean NOT NULL DEFAULT false,
        ADD app_url text,
        ADD id_token_algorithm text;

      CREATE INDEX issuer_records_user_code_idx ON issuer_records ((payload->>'userCode'))
        WHERE kind = 'DeviceCode';
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP INDEX issuer_records_user_code_idx;
      ALTER TABLE clients DROP device_flow, DROP app_url, DROP id_token_algorithm;
    `);
  }
}
