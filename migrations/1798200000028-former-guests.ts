import type { MigrationInterface, QueryRunner } from 'typeorm';

/** IF EXISTS, because a fork may have dropped the table. */
export class FormerGuests1798200000028 implements MigrationInterface {
  name = 'FormerGuests1798200000028';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(
      'ALTER TABLE IF EXISTS tenantry_people ADD was_guest boolean NOT NULL DEFAULT false',
    );
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('ALTER TABLE IF EXISTS tenantry_people DROP was_guest');
  }
}
