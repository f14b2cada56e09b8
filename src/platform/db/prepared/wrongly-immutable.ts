// PostgreSQL works out a call of an IMMUTABLE function while it plans. If the function is not really
// so, a plan that is kept gives the first tenant's result to all. Reading its text catches mistakes.

const READS_SESSION = String.raw`\m(current_(setting|user|role|date|time|timestamp)\M|(now|clock_timestamp|random)\s*\()`;
const TABLE_NAME = String.raw`\m(?:from|join)\s+(?:"?\w+"?\.)?"?(\w+)`;
const CALLED_NAME = String.raw`(\w+)"?\s*\(`;

/** Neither PostgreSQL's own nor an extension's, whose STABLE functions are often wrapped on purpose. */
const OUR_FUNCTIONS = `
  SELECT oid, proname, provolatile, prokind FROM pg_proc
  WHERE oid >= 16384 AND NOT EXISTS (
    SELECT FROM pg_depend WHERE classid = 'pg_proc'::regclass AND objid = pg_proc.oid AND deptype = 'e'
  )`;

/** The IMMUTABLE functions that read the session, the clock, a table or a function that may do so. */
export const WRONGLY_IMMUTABLE = `
  WITH ours AS (${OUR_FUNCTIONS})
  SELECT proname::text FROM ours suspect
  WHERE provolatile = 'i' AND prokind = 'f' AND CASE
    -- Printing such a function would wait for the table's lock.
    WHEN EXISTS (
      SELECT FROM pg_depend
      WHERE classid = 'pg_proc'::regclass AND objid = suspect.oid AND refclassid = 'pg_class'::regclass
    ) THEN true
    ELSE (
      SELECT source ~ '${READS_SESSION}' OR EXISTS (
        SELECT FROM regexp_matches(source, '${TABLE_NAME}', 'g') AS found (names)
        JOIN pg_class ON relname = names[1] AND relkind IN ('r', 'p', 'v', 'm', 'f')
      ) OR EXISTS (
        SELECT FROM regexp_matches(source, '${CALLED_NAME}', 'g') AS found (names)
        JOIN ours ON lower(ours.proname) = names[1] AND ours.provolatile <> 'i'
      )
      FROM lower(pg_get_functiondef(suspect.oid)) AS source
    )
  END`;
