import { afterAll, beforeAll } from '@jest/globals';
import pg from 'pg';
import type { TestApp } from '../app.ts';

const TABLES = `SELECT format('%I.%I', schemaname, tablename) AS name
  FROM pg_tables WHERE schemaname IN ('public', 'graphile_worker')`;

// Even a refused request notes that its key was used.
const rowOf = (table: string) =>
  table === 'public.tenantry_delegates' ? `(to_jsonb(t) - 'last_used_at')` : 't';

const hashOf = ({ name }: { name: string }) =>
  `SELECT '${name}' AS name, sum(hashtextextended(${rowOf(name)}::text, 0)) AS hash FROM ${name} t`;

/**
 * Returns a function that hashes every row of every table, job queue included, by table. It runs
 * thousands of times, so it keeps one connection and one prepared statement.
 */
export function useFingerprint(app: TestApp) {
  let client: pg.Client | undefined;
  let text: string;
  beforeAll(async () => {
    client = new pg.Client(app.config.DATABASE_URL);
    await client.connect();
    text = (await client.query<{ name: string }>(TABLES)).rows.map(hashOf).join(' UNION ALL ');
  });
  afterAll(async () => client?.end());
  return async () => {
    if (!client) throw new Error('Take a fingerprint inside a test.');
    const { rows } = await client.query<{ name: string; hash: string | null }>({
      name: 'fingerprint',
      text,
    });
    return Object.fromEntries(rows.map(({ name, hash }) => [name, hash]));
  };
}
