import type { MigrationInterface, QueryRunner } from 'typeorm';

export class RegisteredApps1798200000032 implements MigrationInterface {
  name = 'RegisteredApps1798200000032';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- Not in clients, whose addresses are trusted for redirects and for CORS.
      CREATE TABLE tenantry_registered_apps (
        id text PRIMARY KEY,
        metadata jsonb NOT NULL,
        created_at timestamptz NOT NULL DEFAULT now(),
        used_at timestamptz
      );
      CREATE INDEX ON tenantry_registered_apps (created_at) WHERE used_at IS NULL;
      ALTER TABLE tenantry_registered_apps ENABLE ROW LEVEL SECURITY;
      COMMENT ON TABLE tenantry_registered_apps IS 'Global: an app registers before anyone has chosen an organization.';
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('DROP TABLE tenantry_registered_apps');
  }
}
