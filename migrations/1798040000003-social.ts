import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Social1798040000003 implements MigrationInterface {
  name = 'Social1798040000003';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      CREATE TABLE social_identities (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        user_id uuid NOT NULL REFERENCES users ON DELETE CASCADE,
        provider text NOT NULL,
        issuer text NOT NULL,
        subject text NOT NULL,
        -- What the provider last said. It is only ever shown.
        email text,
        created_at timestamptz NOT NULL DEFAULT now(),
        UNIQUE (issuer, subject)
      );
      CREATE INDEX ON social_identities (user_id);
      ALTER TABLE social_identities ENABLE ROW LEVEL SECURITY;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE social_identities;
    `);
  }
}
