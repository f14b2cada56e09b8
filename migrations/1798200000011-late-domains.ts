import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What DeletedOrganizations does for domains, in a database that got their tables only afterwards. */
export class LateDomains1798200000011 implements MigrationInterface {
  name = 'LateDomains1798200000011';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ALTER TABLE IF EXISTS email_domains ADD IF NOT EXISTS was_verified boolean NOT NULL DEFAULT false;
    `);
  }

  /** The `down` of DeletedOrganizations or of Domains takes this back. */
  down(): Promise<void> {
    return Promise.resolve();
  }
}
