import pg from 'pg';

const TABLES = `SELECT format('%I.%I', schemaname, tablename) AS name
  FROM pg_tables WHERE schemaname IN ('public', 'graphile_worker')`;

const hashOf = ({ name }) =>
  `SELECT '${name}' AS name, sum(hashtextextended(t::text, 0)) AS hash FROM ${name} t`;

/**
 * Returns a function that hashes every row of every table, job queue included, by table. It runs
 * thousands of times, so it keeps one connection and one prepared statement.
 */
export function useFingerprint(app) {
  let client, text;
  beforeAll(async () => {
    client = new pg.Client(app.config.DATABASE_URL);
    await client.connect();
    text = (await client.query(TABLES)).rows.map(hashOf).join(' UNION ALL ');
  });
  afterAll(() => client?.end());
  return async () => {
    const { rows } = await client.query({ name: 'fingerprint', text });
    return Object.fromEntries(rows.map(({ name, hash }) => [name, hash]));
  };
}
