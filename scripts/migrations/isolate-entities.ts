import type { DataSource, EntityMetadata, NamingStrategyInterface, Table } from 'typeorm';
import { ColumnMetadata } from 'typeorm/metadata/ColumnMetadata.js';
import type { ForeignKeyMetadata } from 'typeorm/metadata/ForeignKeyMetadata.js';
import type { IndexMetadata } from 'typeorm/metadata/IndexMetadata.js';
import { UniqueMetadata } from 'typeorm/metadata/UniqueMetadata.js';
import {
  belongsToTenants,
  saysGlobal,
  tenantColumnOf,
} from '../../src/platform/db/tenant-tables.ts';
import { SetupError } from '../../src/platform/errors.ts';
import { keepDeletable } from './keep-deletable.ts';

// TypeORM knows nothing of tenants. Before it compares the entities with the database, this puts
// organization_id into their keys. A key that the database already has without it stays as it is:
// it is global on purpose, or the isolation check reports it.

type Stored = (entity: EntityMetadata) => Table | undefined;

const MAX_NAME_LENGTH = 63;

export function isolateEntities({ entityMetadatas }: DataSource, tables: Table[]): void {
  const stored: Stored = (entity) => tables.find(({ name }) => name === entity.tableName);
  const entities = entityMetadatas.filter((it) => it.synchronize && it.tableType !== 'view');

  for (const entity of entities) {
    assertNotGlobalByMistake(entity, stored(entity));
    if (entity.isJunction) isolateJoinTable(entity, stored);
    isolateUniques(entity, stored(entity));
  }
  keepDeletable(entities, stored);
  for (const entity of entities) {
    for (const key of entity.foreignKeys) {
      isolateForeignKey(key, stored);
    }
    // A relation to Organization repeats the foreign key of TenantEntity, which comes last.
    const distinct = new Map(
      entity.foreignKeys.map((key) => [`${key.name} ${key.columnNames.join()}`, key]),
    );
    entity.foreignKeys = [...distinct.values()];
  }
}

function assertNotGlobalByMistake(entity: EntityMetadata, table: Table | undefined): void {
  if (!saysGlobal(entity.comment) || saysGlobal(table?.comment) || !tenantColumnOf(entity)) return;
  throw new SetupError(
    `${entity.tableName} has an organization_id, and its "Global:" comment would show every tenant all its rows. If only a column is to be unique among all, put the comment on that column.`,
  );
}

function isolateJoinTable(junction: EntityMetadata, stored: Stored): void {
  const sides = junction.foreignKeys.map((key) => key.referencedEntityMetadata);
  const table = stored(junction);
  if (table && !table.findColumnByName('organization_id')) return;

  if (sides.length > 0 && sides.every((side) => saysGlobal(side.comment))) {
    junction.comment = 'Global: it joins two global tables.';
  } else if (sides.some((side) => tenantColumnOf(side) && !saysGlobal(side.comment))) {
    // TypeORM fills in only the two ids.
    const options = {
      type: 'uuid',
      primary: true,
      default: () => 'current_organization_id()',
    } as const;
    const args = { target: '', mode: 'regular', propertyName: 'organizationId', options } as const;
    const column = new ColumnMetadata({ entityMetadata: junction, args });
    junction.registerColumn(column.build(junction.dataSource));
  }
}

function isolateUniques(entity: EntityMetadata, table: Table | undefined): void {
  const tenant = tenantColumnOf(entity);
  if (!tenant || saysGlobal(entity.comment)) return;
  const naming = entity.dataSource.namingStrategy;

  // The entity need not name it, as Member does not, so that a relation to it takes one column.
  const isKeyHarmless = entity.primaryColumns.some(
    (it) => isGeneratedUuid(it) || saysGlobal(it.comment),
  );
  if (table ? table.findColumnByName(tenant.databaseName)?.isPrimary : !isKeyHarmless)
    tenant.isPrimary = true;

  const storedKeys = [...(table?.uniques ?? []), ...(table?.indices ?? [])];
  for (const key of [...entity.uniques, ...entity.indices.filter(({ isUnique }) => isUnique)]) {
    const isGlobal = key.columns.some(({ comment }) => saysGlobal(comment));
    const isStored = storedKeys.some(
      ({ name, columnNames }) => name === key.name && !columnNames.includes(tenant.databaseName),
    );
    if (key.columns.length === 0 || key.columns.includes(tenant) || isGlobal || isStored) continue;
    key.columns = [tenant, ...key.columns];
    key.givenColumnNames = undefined;
    rename(key, naming);
  }

  // Foreign keys of tables that have no entity may rest on it.
  const referable = naming.uniqueConstraintName(entity.tableName, ['organization_id', 'id']);
  if (table?.uniques.some(({ name }) => name === referable)) {
    makeReferable(entity, [tenant, ...entity.primaryColumns.filter((it) => it !== tenant)]);
  }
}

function isolateForeignKey(key: ForeignKeyMetadata, stored: Stored): void {
  const { entityMetadata: source, referencedEntityMetadata: target } = key;
  const [own, other] = [tenantColumnOf(source), tenantColumnOf(target)];
  const isStored = stored(source)?.foreignKeys.some(
    ({ name, columnNames }) => name === key.name && columnNames.length === key.columns.length,
  );
  const canBePaired = [source, target].every(
    (entity) => belongsToTenants(entity) && entity.tableName !== 'organizations',
  );
  if (!own || !other || !canBePaired || key.columns.includes(own) || isStored) return;

  key.columns = [own, ...key.columns];
  key.referencedColumns = [other, ...key.referencedColumns];
  rename(key, source.dataSource.namingStrategy);
  makeReferable(target, key.referencedColumns);
}

/** After its new columns, unless that name would be cut short and so might be another key's too. */
function rename(
  key: ForeignKeyMetadata | UniqueMetadata | IndexMetadata,
  naming: NamingStrategyInterface,
) {
  const { name } = key;
  key.build(naming);
  if (key.name.length >= MAX_NAME_LENGTH) key.name = name;
}

/** A foreign key needs a unique key on exactly the columns that it refers to. */
function makeReferable(entity: EntityMetadata, columns: ColumnMetadata[]): void {
  const keys = [
    entity.columns.filter(({ isPrimary }) => isPrimary),
    ...entity.uniques.map((unique) => unique.columns),
  ];
  const isSame = (key: ColumnMetadata[]) =>
    key.length === columns.length && key.every((column) => columns.includes(column));
  if (keys.some(isSame)) return;
  const unique = new UniqueMetadata({ entityMetadata: entity, columns });
  entity.uniques = [...entity.uniques, unique.build(entity.dataSource.namingStrategy)];
}

const isGeneratedUuid = ({ type, generationStrategy, default: given }: ColumnMetadata) =>
  generationStrategy === 'uuid' || (type === 'uuid' && typeof given === 'function');
