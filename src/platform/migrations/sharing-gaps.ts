import { WITH_RELATIONS } from './catalogue-sql.ts';
import type { Gap, Query } from './gaps.ts';

// What would show the children or the values of a restricted row to someone without a share.

export interface SharingGap extends Gap {
  /** The table whose rows it would give away. */
  parent: string;
}

interface Found {
  name: string;
  parent: string;
  column: string | null;
  kind: 'unfollowed' | 'orphaned' | 'keyless' | 'view';
}

const onPurpose = (comment: string) => String.raw`(${comment} ~* '\mUnrestricted:\s*\S') IS TRUE`;

const FIND = `${WITH_RELATIONS}, followed AS (
    SELECT l.* FROM tenantry_parent_links l JOIN pg_policy ON (polrelid, polname::text) = (child, link)
  ), guarded AS (
    SELECT oid, relname::text FROM pg_class WHERE oid IN (SELECT child FROM followed) OR oid IN (
      SELECT tgrelid FROM pg_trigger WHERE tgfoid = 'tenantry_note_shareable'::regproc AND tgparentid = 0
    )
  ), shown AS (
    SELECT * FROM relation WHERE is_granted AND NOT ${onPurpose(`obj_description(oid, 'pg_class')`)}
  ), named AS (
    SELECT shown.oid, name, attnum, attname::text, atttypid FROM shown JOIN pg_attribute ON attrelid = shown.oid
    WHERE relkind IN ('r', 'p') AND NOT is_global AND attnum > 0 AND NOT attisdropped AND attname <> 'organization_id'
      AND NOT ${onPurpose('col_description(attrelid, attnum)')}
  )
  SELECT name, confrelid::regclass::text AS parent, attname AS column,
    CASE WHEN link IS NULL THEN 'unfollowed' ELSE 'orphaned' END AS kind
  FROM named JOIN pg_constraint k ON conrelid = named.oid AND contype = 'f' AND conparentid = 0 AND attnum = ANY (conkey)
  LEFT JOIN followed ON (child, parent_column) = (named.oid, attname)
  WHERE confrelid IN (SELECT oid FROM guarded) AND (link IS NULL OR confdeltype IN ('n', 'd'))
    AND NOT ${onPurpose(`obj_description(k.oid, 'pg_constraint')`)}
  UNION
  -- Without a foreign key, only its name tells what a column points at.
  SELECT name, guarded.oid::regclass::text, attname, 'keyless'
  FROM named, LATERAL substring(attname FROM '^(\\w+)_id$') AS stem, guarded
  WHERE relname IN (stem, stem || 's', stem || 'es', regexp_replace(stem, 'y$', 'ies')) AND atttypid = 'uuid'::regtype
    AND NOT EXISTS (SELECT FROM pg_constraint WHERE conrelid = named.oid AND contype = 'f' AND attnum = ANY (conkey))
  UNION
  SELECT name, source::regclass::text, NULL, 'view' FROM shown, LATERAL (
    WITH RECURSIVE used (source) AS (
      SELECT shown.oid
      UNION
      SELECT refobjid FROM used JOIN pg_rewrite r ON ev_class = source
      JOIN pg_depend ON (classid, objid, refclassid) = ('pg_rewrite'::regclass, r.oid, 'pg_class'::regclass)
    ) TABLE used
  ) used
  WHERE relkind IN ('v', 'm') AND source IN (SELECT oid FROM guarded) AND NOT EXISTS (
    SELECT FROM pg_options_to_table(reloptions)
    WHERE CASE option_name WHEN 'security_invoker' THEN option_value::boolean END
  )
  ORDER BY 1, 2, 3`;

function describe({ name, parent, column, kind }: Found): Gap {
  const follow = `CALL follow_parent('${name}', '${column}')`;
  const [problem, fix] = {
    unfollowed: [
      `${name}.${column} would show the children of restricted ${parent}.`,
      `Mark it @FollowsParent(), or ${follow}.`,
    ],
    orphaned: [
      `${name}.${column} would show the children of restricted ${parent} once those are deleted.`,
      'Make its foreign key ON DELETE CASCADE or RESTRICT.',
    ],
    keyless: [
      `${name}.${column} seems to name restricted ${parent}, and has no foreign key.`,
      `Add one, and ${follow}.`,
    ],
    view: [
      `The view ${name} would show the values of restricted ${parent}.`,
      `Use a plain view, and CALL isolate_tenant_view('${name}').`,
    ],
  }[kind] as [string, string];
  const object = column ? `COLUMN ${name}.${column}` : `VIEW ${name}`;
  return {
    problem,
    fix: `${fix} If that is on purpose: COMMENT ON ${object} IS 'Unrestricted: <the reason>'.`,
  };
}

export async function findSharingGaps(query: Query): Promise<SharingGap[]> {
  // A fork's oldest migrations are checked before ours has brought sharing.
  if ((await query(`SELECT WHERE to_regclass('tenantry_parent_links') IS NULL`)).length > 0)
    return [];
  return (await query<Found>(FIND)).map((found) => ({ ...describe(found), parent: found.parent }));
}
