import type { DataSource } from 'typeorm';
import { traitsOf } from './sql-traits.ts';
import { belongsToTenants } from './tenant-tables.ts';

// SQL that a transaction refuses. These checks read text, so they catch mistakes and not attacks.

export function assertKeepsTransaction(sql: string): void {
  if (!traitsOf(sql).endsTransaction) return;
  throw new Error('This transaction ends by itself: return to commit, or throw to roll back.');
}

export function assertKeepsRole(sql: string): void {
  if (!traitsOf(sql).changesRole) return;
  throw new Error(
    'ctx.db cannot change its role or its organization, nor its caller. Use ctx.inOrganization(id, work).',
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
