import type { DataSource, EntityMetadata, Table } from 'typeorm';
import { saysGlobal, tenantColumnOf } from '../../src/platform/db/tenant-tables.ts';

// The SQL that TypeORM cannot write: policies, grants, and the finer points of foreign keys.

const FOREIGN_KEY =
  /^ALTER TABLE "(\w+)" ADD CONSTRAINT "(\w+)" FOREIGN KEY \((.*?)\) REFERENCES "(\w+)"\((.*?)\)/;

/** One of TypeORM's statements, corrected, with whatever must follow it. */
export function isolateStatement(dataSource: DataSource, statement: string): string[] {
  const view = /^CREATE VIEW "(\w+)"/.exec(statement)?.[1];
  if (view) return [statement, `CALL isolate_tenant_view(${tableLiteral(view)})`];

  const [, source, name, columns = '', target, referenced = ''] = FOREIGN_KEY.exec(statement) ?? [];
  const entity = dataSource.entityMetadatas.find(({ tableName }) => tableName === target);
  const tenant = entity && !saysGlobal(entity.comment) && tenantColumnOf(entity);
  if (!source || !name || !tenant) return [statement];

  const own = columns.split(', ');
  const position = referenced.split(',').indexOf(`"${tenant.databaseName}"`);
  if (own[position] !== '"organization_id"') {
    return [statement, `CALL isolate_reference(${tableLiteral(source)}, '${name}')`];
  }
  // Without the list, PostgreSQL would clear organization_id too.
  const others = own.filter((column) => column !== '"organization_id"').join(', ');
  return [others ? statement.replace(/ON DELETE SET (NULL|DEFAULT)/, `$& (${others})`) : statement];
}

/** For each table that is new, or that has just become a tenant table or a global one. */
export function isolateTables({ entityMetadatas }: DataSource, stored: Table[]) {
  const [up, down, notes]: [string[], string[], string[]] = [[], [], []];
  for (const entity of entityMetadatas.filter(({ synchronize }) => synchronize)) {
    const { tableName, tableType, comment } = entity;
    const [name, table] = [tableLiteral(tableName), stored.find((it) => it.name === tableName)];
    if (tableType === 'view' || tableType === 'entity-child') continue;

    up.push(...grantsForNewColumns(entity, table));
    if (saysGlobal(comment)) {
      if (!saysGlobal(table?.comment)) up.push(`CALL grant_to_tenant(${name}, 'SELECT')`);
    } else if (entity.findColumnWithDatabaseName('organization_id')) {
      if (table?.findColumnByName('organization_id')) continue;
      up.push(`CALL isolate_tenant_table(${name})`);
      down.push(`DROP POLICY tenant_isolation ON "${tableName}"`);
    } else if (!table) {
      notes.push(
        `${tableName} has no organization_id, so ctx.db cannot use it. Extend TenantEntity, or give it a comment that begins with "Global:".`,
      );
    }
  }
  return { up, down, notes };
}

/** The tenant role has its privileges on these two tables column by column. */
const COLUMN_GRANTS: Record<string, string> = { members: 'UPDATE', invitations: 'SELECT' };

function grantsForNewColumns(entity: EntityMetadata, table: Table | undefined): string[] {
  const name = tableLiteral(entity.tableName);
  const privilege = COLUMN_GRANTS[entity.tableName];
  return entity.columns
    .filter(
      ({ isVirtualProperty, databaseName }) =>
        !isVirtualProperty && !table?.findColumnByName(databaseName),
    )
    .flatMap(({ databaseName, generationStrategy }) => {
      if (generationStrategy === 'increment' && tenantColumnOf(entity)) {
        return `CALL grant_to_tenant(pg_get_serial_sequence(${name}, '${databaseName}'), 'USAGE')`;
      }
      return privilege ? `CALL grant_to_tenant(${name}, '${privilege} ("${databaseName}")')` : [];
    });
}

export const tableLiteral = (name: string) =>
  /^[a-z_\d]+$/.test(name) ? `'${name}'` : `'"${name}"'`;
