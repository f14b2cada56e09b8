import type { DataSource } from 'typeorm';
import { belongsToTenants } from './tenant-tables.ts';

// SQL that a transaction refuses. These checks read text, so they catch mistakes and not attacks.

/** Also among several statements. `END` counts only at the start, since it closes blocks too. */
const ENDS_TRANSACTION =
  /^\s*END\b|(^|;|\n|\*\/)\s*(COMMIT|ROLLBACK|ABORT)( +(WORK|TRANSACTION))?( +AND +(NO +)?CHAIN)?\s*(;|--|\/\*|$)/i;

const SETTINGS = String.raw`(role|session.authorization|"?app"?\."?organization_id)`;
/** Only where a statement begins, because `UPDATE … SET role = …` is fine. */
const SETS_ROLE = new RegExp(
  String.raw`(^|;|\bBEGIN\b)(\s|--[^\n]*\n|/\*[^*]*\*/)*(RE)?SET\s+((LOCAL|SESSION)\s+)?"?(${SETTINGS}|ALL)\b`,
  'i',
);
/** With any name but a literal one of another setting. */
const CALLS_SET_CONFIG = new RegExp(String.raw`\bset_config"?\s*\((?!\s*'(?!${SETTINGS}'))`, 'i');

export const goesBackToSavepoint = (sql: string) => /^\s*ROLLBACK\s+(\w+\s+)?TO\b/i.test(sql);

export function assertKeepsTransaction(sql: string): void {
  if (!ENDS_TRANSACTION.test(sql)) return;
  throw new Error('This transaction ends by itself: return to commit, or throw to roll back.');
}

export function assertKeepsRole(sql: string): void {
  if (!SETS_ROLE.test(sql) && !CALLS_SET_CONFIG.test(sql)) return;
  throw new Error(
    'ctx.db cannot change its role or its organization. Use ctx.inOrganization(id, work).',
  );
}

/** Without an organization, a tenant table looks empty, and a job would do nothing in silence. */
export function refuseTenantTables({ entityMetadatas }: DataSource): (sql: string) => void {
  const tables = new Set(
    entityMetadatas.filter(belongsToTenants).map(({ tableName }) => tableName),
  );
  return (sql) => {
    for (const [, table = ''] of sql.matchAll(/\b(?:FROM|JOIN|INTO|UPDATE)\s+"?(\w+)/gi)) {
      if (!tables.has(table)) continue;
      throw new Error(
        `ctx.db has no organization here, so it cannot use ${table}. Use inOrganization(id, work).`,
      );
    }
  };
}
