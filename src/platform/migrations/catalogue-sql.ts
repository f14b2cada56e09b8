// What the isolation check reads from PostgreSQL's catalogue.

/** Whether a comment says "Global:" and gives a reason. */
export const saysGlobal = (comment: string) => String.raw`(${comment} ~* '^Global:\s*\S') IS TRUE`;

export const isNoExtension = (oid: string, catalogue: string) => `NOT EXISTS (
  SELECT FROM pg_depend WHERE (classid, objid, deptype) = ('${catalogue}'::regclass, ${oid}, 'e')
)`;

export const IN_NO_SYSTEM_SCHEMA = `nspname !~ '^pg_' AND nspname <> 'information_schema'`;

/** Defines `relation`: the tables and views in our schema, and any other that the tenant role can use. */
export const WITH_RELATIONS = `
  WITH any_relation AS (
    SELECT c.oid, c.oid::regclass::text AS name, nspname, relkind, relowner, reloptions,
      relrowsecurity, relforcerowsecurity, relispartition,
      ${saysGlobal(`obj_description(c.oid, 'pg_class')`)} AS is_global,
      (
        SELECT attnum FROM pg_attribute WHERE attrelid = c.oid
          AND attname = CASE c.oid WHEN 'organizations'::regclass THEN 'id' ELSE 'organization_id' END
      ) AS tenant_column,
      has_any_column_privilege(tenant_role(), c.oid, 'INSERT, UPDATE') AS is_writable,
      has_any_column_privilege(tenant_role(), c.oid, 'SELECT, INSERT, UPDATE')
        OR has_table_privilege(tenant_role(), c.oid, 'DELETE, TRUNCATE') AS is_granted
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE relkind IN ('r', 'p', 'v', 'm', 'f') AND ${IN_NO_SYSTEM_SCHEMA}
      AND ${isNoExtension('c.oid', 'pg_class')}
  ), relation AS (
    SELECT * FROM any_relation WHERE is_granted OR (nspname = current_schema AND NOT relispartition)
  )`;

/** For a table that the tenant role uses, and that does not say whose its rows are. */
export const NEEDS_TENANT_COLUMN =
  'Give the table an organization_id, as "An old join table" in docs/upgrading.md shows.';
