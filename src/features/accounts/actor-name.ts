import type { Batch } from '../../platform/index.ts';

/**
 * Loads the name of the user or client that a row names in the columns `<role>_type` and
 * `<role>_id`, by the row's id. They may have left the organization, so it reads across tenants.
 */
export function actorNames(table: string, role: string): Batch<string | null> {
  const sql = `
    SELECT CASE ${role}_type
      WHEN 'user' THEN (SELECT name FROM users WHERE id = ${role}_id::uuid)
      WHEN 'machine' THEN (SELECT name FROM clients WHERE id = ${role}_id)
    END AS name
    FROM ${table} WHERE id = key::uuid`;
  return async ({ acrossTenants }, ids) =>
    (await acrossTenants.rowForEach<{ name: string | null }>(ids, sql)).map(
      (row) => row?.name ?? null,
    );
}
