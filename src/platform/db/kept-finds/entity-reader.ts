import type { EntityMetadata, ObjectLiteral, QueryRunner, SelectQueryBuilder } from 'typeorm';
import { DriverUtils } from 'typeorm/driver/DriverUtils.js';
import type { RelationMetadata } from 'typeorm/metadata/RelationMetadata.js';

export type Query = SelectQueryBuilder<ObjectLiteral>;

/** Gives null for a relation that the join has not found. */
export type EntityReader = (row: ObjectLiteral, runner?: QueryRunner) => ObjectLiteral | null;

/**
 * Makes entities as TypeORM does, with all that is the same for each row worked out ahead. Nothing,
 * unless each row of the query is one whole entity that needs no more work.
 */
export function entityReaderFor(query: Query): EntityReader | undefined {
  const { mainAlias, aliases, joinAttributes } = query.expressionMap;
  const isReadable =
    query.dataSource.subscribers.length === 0 &&
    aliases.every((alias) => alias.hasMetadata && isPlainTable(alias.metadata)) &&
    joinAttributes.every(({ relation }) => relation && leadsToOneRow(relation));
  return isReadable && mainAlias ? readerOf(query, mainAlias.name, mainAlias.metadata) : undefined;
}

const isPlainTable = (entity: EntityMetadata) =>
  entity.tableType === 'regular' &&
  !entity.discriminatorColumn &&
  entity.afterLoadListeners.length + entity.relationIds.length === 0 &&
  entity.primaryColumns.every((column) => !column.isVirtual);

const leadsToOneRow = ({
  isWithJoinColumn,
  inverseEntityMetadata,
  joinColumns,
}: RelationMetadata) =>
  isWithJoinColumn &&
  inverseEntityMetadata.primaryColumns.every((key) =>
    joinColumns.some(({ referencedColumn }) => referencedColumn === key),
  );

function readerOf(query: Query, alias: string, entity: EntityMetadata): EntityReader {
  const { driver } = query.dataSource;
  const { selects, joinAttributes } = query.expressionMap;
  const isSelected = (path: string) => selects.some(({ selection }) => selection === path);
  const nameInRow = (column?: { databaseName: string }) =>
    DriverUtils.buildAlias(driver, undefined, alias, column?.databaseName ?? '');

  const primaryKey = nameInRow(entity.primaryColumns[0]);
  const columns = entity.columns
    .filter(
      (it) => !it.isVirtual && (isSelected(alias) || isSelected(`${alias}.${it.propertyPath}`)),
    )
    .map((column) => ({ column, name: nameInRow(column) }));
  const relations = joinAttributes.flatMap(
    ({ isSelected, parentAlias, relation, alias: joined }) =>
      isSelected && relation && parentAlias === alias
        ? { relation, read: readerOf(query, joined.name, joined.metadata) }
        : [],
  );

  return (row, runner) => {
    if (columns.length === 0 || row[primaryKey] == null) return null;
    const made = entity.create(runner, { fromDeserializer: true }) as ObjectLiteral;
    for (const { column, name } of columns) {
      const value: unknown = row[name];
      if (value !== undefined)
        column.setEntityValue(made, driver.prepareHydratedValue(value, column));
    }
    for (const { relation, read } of relations) relation.setEntityValue(made, read(row, runner));
    return made;
  };
}
