import type { Db } from '../../platform/index.ts';
import type { Part } from './contents.ts';

// PostgreSQL writes each line, so no number is rounded on the way. It also cuts long lines into
// pieces, so that a batch has a bounded size however wide the rows are.

const PIECE_BYTES = 4096;
const PIECES_PER_BATCH = 500;

// A `json` column keeps the line breaks between its values. Hex, because a cut may split a character.
const piecesOf = (rowsSql: string) => String.raw`
  SELECT encode(substring(line, generate_series(1, length(line), ${PIECE_BYTES}), ${PIECE_BYTES}), 'hex') AS piece
  FROM (
    SELECT convert_to(
      $1 || replace(replace(to_json(exported.*)::text, E'\n', ' '), E'\r', ' ') || E'}\n', 'UTF8'
    ) AS line
    FROM (${rowsSql}) exported OFFSET 0
  ) lines`;

export interface Cursor extends Part {
  batches: AsyncIterable<Buffer>;
}

/** All at once, which locks the tables: one that a migration rewrote would look empty in the snapshot. */
export async function openCursors(snapshot: Db, parts: Part[]): Promise<Cursor[]> {
  await snapshot.rows(`
    SET LOCAL timezone = 'UTC';
    -- The planner would otherwise favour the first rows, and scan those of all tenants.
    SET LOCAL cursor_tuple_fraction = 1;
    -- Gives up before a migration that is under way could be ended as a deadlock.
    SET LOCAL lock_timeout = '500ms'`);
  return Promise.all(
    parts.map(async (part, index) => {
      const name = `export_${index}`;
      await snapshot.rows(`DECLARE ${name} NO SCROLL CURSOR FOR ${piecesOf(part.sql)}`, [
        `{"table":${JSON.stringify(part.table)},"row":`,
      ]);
      return { ...part, batches: batchesOf(snapshot, name) };
    }),
  );
}

async function* batchesOf(snapshot: Db, cursor: string): AsyncGenerator<Buffer> {
  for (;;) {
    const rows = await snapshot.rows<{ piece: string }>(`FETCH ${PIECES_PER_BATCH} FROM ${cursor}`);
    if (rows.length > 0) yield Buffer.from(rows.map(({ piece }) => piece).join(''), 'hex');
    if (rows.length < PIECES_PER_BATCH) return;
  }
}

/** Whether a migration, say, waits for the snapshot's locks. Every tenant would queue up behind it. */
export async function isInTheWay(snapshot: Db): Promise<boolean> {
  const waiting = await snapshot.firstRow(
    `SELECT FROM pg_locks
     WHERE NOT granted AND locktype = 'relation' AND pg_backend_pid() = ANY (pg_blocking_pids(pid))`,
  );
  return waiting !== undefined;
}
