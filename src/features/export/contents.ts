import pg from 'pg';
import { passesWithoutRow, type RequestContext } from '../../platform/index.ts';
import { guardingOf } from './column-guards.ts';
import { secretsAmong } from './secret-columns.ts';
import { listTables } from './tables.queries.ts';

/** One table of an export, and the query for what the caller gets of it. */
export interface Part {
  table: string;
  sql: string;
}

/**
 * Rows that organizations share. Each gets only what this type shows it. `ids` repeats the table's
 * policy in a form that spares PostgreSQL from trying that on the rows of all tenants.
 */
const SHARED = new Map([
  ['users', { type: 'User', ids: 'SELECT user_id FROM members' }],
  ['clients', { type: 'MachineClient', ids: 'SELECT client_id FROM client_links' }],
]);

export async function contentsFor(ctx: RequestContext): Promise<Part[]> {
  const tables = await listTables(ctx.db);
  const isSecret = secretsAmong(ctx.platform, tables);
  const parts: Part[] = [];
  for (const table of tables) {
    const shared = SHARED.get(table.name);
    const guarding = guardingOf(ctx.platform, table, shared?.type);
    const allowed = new Set<string>();
    for (const column of table.columns) {
      // A search index has the words of other columns, and does not say of which.
      if (!column.isReadable || column.type === 'tsvector' || isSecret(table, column)) continue;
      const { hasField, directives } = guarding(column.name);
      if (shared && !hasField) continue;
      if (await passesWithoutRow(ctx, directives, ctx.organizationId)) allowed.add(column.name);
    }
    const columns = table.columns
      .filter(({ name, sources }) => [name, ...sources].every((it) => allowed.has(it)))
      .map(({ name }) => name);
    if (columns.length === 0) continue;
    const where = shared ? `WHERE id = ANY (ARRAY(${shared.ids}))` : '';
    const sql = `SELECT ${columns.map(pg.escapeIdentifier).join()} FROM ${table.source} ${where}`;
    parts.push({ table: table.name, sql });
  }
  return parts;
}
