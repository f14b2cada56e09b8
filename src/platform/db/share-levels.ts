import type { Db, Statement } from './db.ts';
import type { Lookup } from './database.ts';
import type { RowAccess } from './row-access.ts';

export const SHARE_LEVELS = ['VIEW', 'EDIT', 'MANAGE'] as const;
export type ShareLevel = (typeof SHARE_LEVELS)[number];

async function levelsFrom(db: Db, statement: Statement): Promise<(ShareLevel | undefined)[]> {
  const { rows } = await db.send(statement);
  return rows.map(({ level }: { level: number }) => SHARE_LEVELS[level - 1]);
}

/**
 * The caller's level for each row, or nothing for one that is hidden. It is MANAGE where sharing
 * sets no limit, so it does not tell whether a row exists.
 */
export function shareLevelsOf({ db }: { db: Db }, ids: readonly string[]) {
  const text = 'SELECT tenantry_level(id) AS level FROM unnest($1::text[]) AS id';
  return levelsFrom(db, { text, values: [ids] });
}

/** Throws FORBIDDEN below that level, for work that changes no row, or not yet. Find the row first. */
export async function requireShareLevel(
  { db }: { db: Db },
  id: string,
  level: ShareLevel,
): Promise<void> {
  await db.rows('SELECT tenantry_require_level($1, $2)', [id, SHARE_LEVELS.indexOf(level) + 1]);
}

/** The levels of any readers, with no transaction of theirs. */
export const readLevels: Lookup<
  RowAccess & { organizationId: string; id: string | null },
  ShareLevel | undefined
> = (acrossTenants, questions) =>
  levelsFrom(acrossTenants, {
    text: `SELECT tenantry_level_for("organizationId", id, sees, "holderIds") AS level
      FROM json_to_recordset($1) AS question ("organizationId" uuid, id text, sees text, "holderIds" uuid[])`,
    values: [JSON.stringify(questions)],
  });

/** SQL for whether a row is there without a share. It runs across tenants. */
export const isOpenRowSql = (organizationId: string, id: string) =>
  `tenantry_level_for(${organizationId}, ${id}, 'open', '{}') > 0`;
