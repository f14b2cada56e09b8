import type { MigrationInterface, QueryRunner } from 'typeorm';

export class PicturesAndMetadata1797870000001 implements MigrationInterface {
  name = 'PicturesAndMetadata1797870000001';

  async up(queryRunner: QueryRunner): Promise<void> {
    // A fork may have added any of these by itself.
    await queryRunner.query(`
      ALTER TABLE users ADD IF NOT EXISTS avatar_url text;
      ALTER TABLE organizations ADD IF NOT EXISTS logo_url text, ADD IF NOT EXISTS metadata jsonb;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ALTER TABLE users DROP avatar_url;
      ALTER TABLE organizations DROP logo_url, DROP metadata;
    `);
  }
}
