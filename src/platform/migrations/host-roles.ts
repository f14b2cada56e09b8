import { isNoExtension } from './catalogue-sql.ts';
import type { Query } from './gaps.ts';

// Some hosts grant each new table to roles of their own. Supabase serves its role `anon` over HTTP.

/** Defines `held`: what such roles may do to our relations. A role that no policy binds is left out. */
const WITH_HELD = `
  WITH host_role AS (
    SELECT DISTINCT r.oid FROM pg_default_acl, aclexplode(defaclacl) JOIN pg_roles r ON r.oid = grantee
    WHERE defaclrole = quote_ident(current_user)::regrole AND defaclobjtype IN ('r', 'S')
      AND NOT (rolsuper OR rolbypassrls OR pg_has_role(r.oid, tenant_role(), 'MEMBER') OR r.oid = defaclrole)
  ), held AS (
    SELECT c.oid, c.oid::regclass::text AS name, relkind, relrowsecurity, reloptions,
      grantee, grantee::regrole::text AS role, privilege_type AS privilege
    FROM pg_class c, aclexplode(relacl)
    WHERE relowner = quote_ident(current_user)::regrole AND grantee IN (TABLE host_role) AND relpersistence <> 't'
      AND ${isNoExtension('c.oid', 'pg_class')}
  )`;

const hasPolicyFor = (roles: string) =>
  `EXISTS (SELECT FROM pg_policy WHERE polrelid = held.oid AND polpermissive AND polroles && ARRAY[${roles}]::oid[])`;

/** Where row-level security shuts such a role out, takes away the privileges that ignore policies. */
export async function revokeUnguardedPrivileges(query: Query): Promise<void> {
  const found = await query<{ statement: string }>(`${WITH_HELD},
    closed AS (SELECT * FROM held WHERE relrowsecurity AND NOT ${hasPolicyFor('0, grantee')})
    SELECT format('REVOKE %s ON %s FROM %s CASCADE;', privilege, name, role) AS statement
    FROM closed WHERE privilege IN ('TRUNCATE', 'TRIGGER', 'REFERENCES', 'MAINTAIN')
    UNION
    SELECT format('REVOKE ALL ON SEQUENCE %s FROM %s CASCADE;', held.name, held.role)
    FROM held JOIN pg_depend ON (classid, objid) = ('pg_class'::regclass, held.oid)
    JOIN closed ON (closed.oid, closed.grantee) = (refobjid, held.grantee) WHERE held.relkind = 'S'`);
  if (found.length > 0) await query(found.map(({ statement }) => statement).join(' '));
}

/** A warning for each table or view whose rows such a role can reach. */
export async function openToHostRoles(query: Query): Promise<string[]> {
  const found = await query<{ name: string; roles: string; canClose: boolean }>(`${WITH_HELD}
    SELECT name, string_agg(DISTINCT role, ', ') AS roles, 
      relkind IN ('r', 'p') AND NOT relrowsecurity
        AND (obj_description(oid, 'pg_class') ~* '^Global:' IS TRUE OR NOT has_any_column_privilege(tenant_role(), oid, 'SELECT'))
        AS "canClose"
    FROM held WHERE CASE relkind
      WHEN 'S' THEN false
      WHEN 'v' THEN NOT EXISTS (
        SELECT FROM pg_options_to_table(reloptions)
        WHERE CASE option_name WHEN 'security_invoker' THEN option_value::boolean END
      )
      ELSE NOT relrowsecurity OR ${hasPolicyFor('0')}
    END GROUP BY 1, 3 ORDER BY 1`);
  return found.map(({ name, roles, canClose }) => {
    const fix = canClose
      ? `CALL close_to_other_roles('${name}')`
      : `REVOKE ALL ON ${name} FROM ${roles}`;
    return `This database grants new tables to ${roles}, and ${name} is open that way. In a migration: ${fix}.`;
  });
}
