import type { Db } from '../../platform/index.ts';

export interface Column {
  name: string;
  /** Whether the tenant role may select it. */
  isReadable: boolean;
  type: string;
  /** PostgreSQL's `typcategory`, such as B for booleans, D for dates and N for numbers. */
  category: string;
  /** Its comment says that it is no secret, whatever its name. */
  isExported: boolean;
  /** The columns that a generated column is made from. */
  sources: string[];
}

export interface Table {
  /** As the export names it: with its schema, unless that is ours. */
  name: string;
  schema: string;
  bareName: string;
  /** What follows FROM. */
  source: string;
  columns: Column[];
}

// A view is no table: it repeats other rows, and may show a secret under another name.
// Partitions are read through their parent. Without ONLY, so would a table that inherits, twice.
const TABLES = `
  SELECT
    concat(nullif(nspname, current_schema) || '.', relname) AS name,
    nspname AS schema,
    relname AS "bareName",
    format('%s %I.%I', CASE relkind WHEN 'r' THEN 'ONLY' END, nspname, relname) AS source,
    json_agg(json_build_object(
      'name', attname,
      'isReadable', has_schema_privilege(n.oid, 'USAGE') AND has_column_privilege(c.oid, attnum, 'SELECT'),
      'type', typname,
      'category', typcategory,
      'isExported', col_description(c.oid, attnum) ~* '^Exported:' IS TRUE,
      'sources', ARRAY(
        SELECT used.attname FROM pg_attrdef d
        JOIN pg_depend ON (classid, objid, refclassid) = ('pg_attrdef'::regclass, d.oid, 'pg_class'::regclass)
        JOIN pg_attribute used ON (used.attrelid, used.attnum) = (refobjid, refobjsubid)
        WHERE a.attgenerated <> '' AND (adrelid, adnum) = (c.oid, a.attnum) AND used.attnum <> a.attnum
      )
    ) ORDER BY attnum) AS columns
  FROM pg_class c
  JOIN pg_namespace n ON n.oid = relnamespace
  JOIN pg_attribute a ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped
  JOIN pg_type t ON t.oid = atttypid
  WHERE relkind IN ('r', 'p') AND NOT relispartition AND nspname !~ '^pg_' AND nspname <> 'information_schema'
    AND NOT EXISTS (SELECT FROM pg_depend WHERE (classid, objid, deptype) = ('pg_class'::regclass, c.oid, 'e'))
  GROUP BY nspname, relname, relkind
  ORDER BY 1`;

/** Every table of the database, as the role of `db` may read it. */
export const listTables = (db: Db) => db.rows<Table>(TABLES);
