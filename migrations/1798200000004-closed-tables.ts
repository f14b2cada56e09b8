import type { MigrationInterface, QueryRunner } from 'typeorm';

const OPEN_TABLES = `ARRAY[
  'api_resources', 'permissions', 'public_keys', 'job_runners', 'rate_limits', 'tolerated_gaps',
  'migrations', 'typeorm_metadata', 'graphile_worker.migrations'
]`;

/** `role` is SQL that gives the role's name, quoted. */
const givePoliciesTo = (role: string) => `
  CREATE OR REPLACE PROCEDURE isolate_tenant_table(
    target regclass,
    privileges text DEFAULT 'SELECT, INSERT, UPDATE, DELETE'
  ) LANGUAGE plpgsql AS $$
  BEGIN
    EXECUTE format('ALTER TABLE %s ENABLE ROW LEVEL SECURITY', target);
    -- As a subquery it is worked out once for each statement, and not for each row.
    EXECUTE format(
      'CREATE POLICY tenant_isolation ON %s TO %s
         USING (organization_id = (SELECT current_organization_id()))',
      target, ${role}
    );
    IF privileges IS NOT NULL THEN
      CALL grant_to_tenant(target, privileges);
    END IF;
  END $$;

  DO $$
  DECLARE
    policy record;
  BEGIN
    FOR policy IN
      SELECT polname, polrelid::regclass FROM pg_policy JOIN pg_class c ON c.oid = polrelid
      WHERE (polname = 'tenant_isolation' OR (polname = 'template' AND relname IN ('roles', 'role_permissions')))
        AND polpermissive AND pg_has_role(relowner, 'USAGE')
        AND polroles <@ ARRAY[0, quote_ident(tenant_role())::regrole]::oid[]
      ORDER BY c.oid
    LOOP
      EXECUTE format('ALTER POLICY %I ON %s TO %s', policy.polname, policy.polrelid, ${role});
    END LOOP;
  END $$;`;

export class ClosedTables1798200000004 implements MigrationInterface {
  name = 'ClosedTables1798200000004';

  async up(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      -- Any role can set app.organization_id, so a policy for all roles keeps none of them out.
      ${givePoliciesTo('quote_ident(tenant_role())')}

      -- For a table of no tenant. If it is global, the tenant role keeps what it was granted.
      CREATE PROCEDURE close_to_other_roles(target regclass) LANGUAGE plpgsql AS $$
      BEGIN
        EXECUTE format('ALTER TABLE %s ENABLE ROW LEVEL SECURITY', target);
        IF obj_description(target, 'pg_class') ~* '^Global:' THEN
          EXECUTE format('DROP POLICY IF EXISTS global ON %s', target);
          EXECUTE format('CREATE POLICY global ON %s TO %I USING (true)', target, tenant_role());
        ELSIF has_any_column_privilege(tenant_role(), target, 'SELECT') THEN
          RAISE 'ctx.db would find % empty. First give it a comment that begins with "Global:".', target;
        END IF;
      END $$;

      ALTER VIEW graphile_worker.jobs SET (security_invoker = true);

      DO $$
      DECLARE
        target regclass;
        held record;
      BEGIN
        FOR target IN
          SELECT oid FROM pg_class, unnest(${OPEN_TABLES}) AS name
          WHERE oid = to_regclass(name) AND NOT relrowsecurity
            -- A fork may have opened one to ctx.db before the isolation check existed.
            AND (obj_description(oid, 'pg_class') ~* '^Global:' OR NOT has_any_column_privilege(tenant_role(), oid, 'SELECT'))
        LOOP
          CALL close_to_other_roles(target);
        END LOOP;

        -- These run SQL that their caller gives them, and only migrations need them.
        FOR held IN
          SELECT p.oid::regprocedure AS name, CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END AS role
          FROM pg_proc p, aclexplode(coalesce(proacl, acldefault('f', proowner)))
          WHERE p.oid = ANY (ARRAY[
            'grant_to_tenant', 'isolate_tenant_table', 'isolate_tenant_view', 'isolate_reference', 'close_to_other_roles'
          ]::regproc[]) AND grantee <> proowner
        LOOP
          EXECUTE format('REVOKE ALL ON PROCEDURE %s FROM %s CASCADE', held.name, held.role);
        END LOOP;
      END $$;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query(`
      ${givePoliciesTo(`'PUBLIC'`)}
      DROP PROCEDURE close_to_other_roles;
      GRANT EXECUTE ON PROCEDURE grant_to_tenant, isolate_tenant_table, isolate_tenant_view, isolate_reference TO PUBLIC;
      ALTER VIEW graphile_worker.jobs RESET (security_invoker);
      DO $$
      DECLARE
        target text;
      BEGIN
        FOREACH target IN ARRAY ${OPEN_TABLES} LOOP
          EXECUTE format('DROP POLICY IF EXISTS global ON %s', target);
          EXECUTE format('ALTER TABLE IF EXISTS %s DISABLE ROW LEVEL SECURITY', target);
        END LOOP;
      END $$;
    `);
  }
}
