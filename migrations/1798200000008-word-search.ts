import type { MigrationInterface, QueryRunner } from 'typeorm';

export class WordSearch1798200000008 implements MigrationInterface {
  name = 'WordSearch1798200000008';

  async up(queryRunner: QueryRunner): Promise<void> {
    const [{ schema }] = (await queryRunner.query(
      'SELECT quote_ident(current_schema) AS schema',
    )) as [{ schema: string }];
    await queryRunner.query(`
      -- Row-level security keeps @@ off an index, so this runs as the owner. It gives null if the
      -- matches are more than "most", or if it could miss a row that the caller may see.
      CREATE FUNCTION tenantry_matching_ids(target regclass, words name, query tsquery, most integer)
        RETURNS text[] LANGUAGE plpgsql STABLE STRICT SECURITY DEFINER
        SET search_path = pg_catalog, pg_temp SET row_security = off AS $$
      DECLARE
        tenant text := ${schema}.tenant_role();
        ids text[];
      BEGIN
        -- Any role can name an organization, and a restore may grant this function anew.
        IF current_setting('role') <> tenant THEN
          RAISE insufficient_privilege USING MESSAGE = 'searchWords works only through ctx.db.';
        END IF;
        IF NOT EXISTS (
          SELECT FROM pg_class c
          JOIN pg_policy ON polrelid = c.oid AND polname = 'tenant_isolation'
          JOIN pg_attribute o ON o.attrelid = c.oid AND o.attname = 'organization_id'
          JOIN pg_attribute w ON w.attrelid = c.oid AND w.attname = words AND w.atttypid = 'tsvector'::regtype
          -- A table of the caller's own could run the caller's code as the owner.
          WHERE c.oid = target AND pg_get_userbyid(relowner) = current_user
            AND has_column_privilege(tenant, c.oid, w.attnum, 'SELECT')
        ) OR NOT has_column_privilege(tenant, target, 'id', 'SELECT') THEN
          RAISE insufficient_privilege USING MESSAGE =
            format('%s.%I is no tsvector column of a tenant table that ctx.db can read.', target, words);
        END IF;
        -- Such a policy may show rows that are not the organization's.
        IF EXISTS (
          SELECT FROM pg_policy, unnest(polroles) AS role
          WHERE polrelid = target AND polpermissive AND polname <> 'tenant_isolation'
            AND CASE role WHEN 0 THEN true ELSE pg_has_role(tenant, role, 'USAGE') END
        ) THEN
          RETURN NULL;
        END IF;
        -- Planned for each call, since the best index depends on the words and on the tenant's size.
        EXECUTE format(
          'SELECT ARRAY(SELECT id::text FROM %s WHERE organization_id = $1 AND %I @@ $2 LIMIT $3)', target, words
        ) INTO ids USING ${schema}.current_organization_id(), query, most + 1;
        RETURN CASE WHEN cardinality(ids) <= most THEN ids END;
      END $$;
      COMMENT ON FUNCTION tenantry_matching_ids IS 'Global: it gives only ids, and only of the current organization.';

      DO $$
      DECLARE
        holder text;
      BEGIN
        -- Some hosts grant each new function to roles of their own.
        FOR holder IN
          SELECT CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END
          FROM pg_proc p, aclexplode(coalesce(proacl, acldefault('f', proowner)))
          WHERE p.oid = 'tenantry_matching_ids'::regproc AND grantee <> proowner
        LOOP
          EXECUTE format('REVOKE ALL ON FUNCTION tenantry_matching_ids FROM %s', holder);
        END LOOP;
        EXECUTE format('GRANT EXECUTE ON FUNCTION tenantry_matching_ids TO %I', tenant_role());
      END $$;
    `);
  }

  async down(queryRunner: QueryRunner): Promise<void> {
    await queryRunner.query('DROP FUNCTION tenantry_matching_ids');
  }
}
