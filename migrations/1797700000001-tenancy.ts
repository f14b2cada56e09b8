import type { MigrationInterface, QueryRunner } from 'typeorm';

export class Tenancy1797700000001 implements MigrationInterface {
  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- Roles belong to the whole server, so each database owner gets a tenant role of its own.
      DO $do$
      DECLARE
        tenant text := left(current_user, 56) || '_tenant';
      BEGIN
        BEGIN
          EXECUTE format('CREATE ROLE %I NOLOGIN', tenant);
          EXECUTE format('GRANT %I TO %I', tenant, current_user);
        EXCEPTION WHEN duplicate_object OR unique_violation THEN
          NULL; -- Another database of the same owner made it first.
        WHEN insufficient_privilege THEN
          IF to_regrole(quote_ident(tenant)) IS NULL THEN
            RAISE 'the database user needs CREATEROLE, or membership in a role named %', tenant;
          END IF;
        END;
        EXECUTE format('GRANT USAGE ON SCHEMA %I TO %I', current_schema, tenant);
        EXECUTE format('CREATE FUNCTION tenant_role() RETURNS text IMMUTABLE RETURN %L', tenant);
      END $do$;

      CREATE FUNCTION current_organization_id() RETURNS uuid STABLE PARALLEL SAFE
        RETURN nullif(current_setting('app.organization_id', true), '')::uuid;

      CREATE PROCEDURE grant_to_tenant(target regclass, privileges text) LANGUAGE plpgsql AS $$
      BEGIN
        EXECUTE format('GRANT %s ON %s TO %I', privileges, target, tenant_role());
      END $$;

      -- Puts a table with an organization_id behind row-level security.
      CREATE PROCEDURE isolate_tenant_table(
        target regclass,
        privileges text DEFAULT 'SELECT, INSERT, UPDATE, DELETE'
      ) LANGUAGE plpgsql AS $$
      BEGIN
        EXECUTE format('ALTER TABLE %s ENABLE ROW LEVEL SECURITY', target);
        -- As a subquery it is worked out once for each statement, and not for each row.
        EXECUTE format(
          'CREATE POLICY tenant_isolation ON %s
             USING (organization_id = (SELECT current_organization_id()))',
          target
        );
        IF privileges IS NOT NULL THEN
          CALL grant_to_tenant(target, privileges);
        END IF;
      END $$;

      -- RFC 9562 section 6.2, method 3: milliseconds, their fraction, then random bits.
      CREATE FUNCTION uuid_v7() RETURNS uuid LANGUAGE plpgsql AS $$
      DECLARE
        micros bigint := extract(epoch FROM clock_timestamp()) * 1000000;
      BEGIN
        RETURN lpad(to_hex(micros / 1000), 12, '0')
          || to_hex(x'7000'::int + micros % 1000 * 4096 / 1000)
          || right(gen_random_uuid()::text, 17);
      END $$;

      CREATE TABLE organizations (
        id uuid PRIMARY KEY DEFAULT uuid_v7(),
        slug text NOT NULL UNIQUE,
        name text NOT NULL,
        description text,
        billing_email text,
        created_at timestamptz NOT NULL DEFAULT now()
      );
      ALTER TABLE organizations ENABLE ROW LEVEL SECURITY;
      CREATE POLICY tenant_isolation ON organizations USING (id = current_organization_id());
      CALL grant_to_tenant('organizations', 'SELECT, UPDATE, DELETE');
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      DROP TABLE organizations;
      DROP ROUTINE isolate_tenant_table, grant_to_tenant, current_organization_id, tenant_role, uuid_v7;
    `);
  }
}
