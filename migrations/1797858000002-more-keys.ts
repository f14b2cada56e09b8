import type { MigrationInterface, QueryRunner } from 'typeorm';

export class MoreKeys1797858000002 implements MigrationInterface {
  name = 'MoreKeys1797858000002';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- A key of the other algorithm, for the ID tokens of clients that choose it.
      ALTER TABLE signing_keys ADD encrypted_alternate_jwk text;

      -- Every key that ever signed, so that an old ID token can still end its session.
      CREATE TABLE public_keys (id text PRIMARY KEY, jwk jsonb NOT NULL);
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE public_keys;
      ALTER TABLE signing_keys DROP encrypted_alternate_jwk;
    `);
  }
}
