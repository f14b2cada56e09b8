import type { EntityMetadata, ObjectLiteral, QueryRunner, SelectQueryBuilder } from 'typeorm';
import { DriverUtils } from 'typeorm/driver/DriverUtils.js';
import type { ColumnMetadata } from 'typeorm/metadata/ColumnMetadata.js';
import type { RelationMetadata } from 'typeorm/metadata/RelationMetadata.js';

export type Query = SelectQueryBuilder<ObjectLiteral>;

/** Gives null for a relation that the join has not found. */
export type EntityReader = (row: ObjectLiteral, runner?: QueryRunner) => ObjectLiteral | null;

/**
 * Makes entities as TypeORM does, with all that is the same for each row worked out ahead. Nothing,
 * unless each row of the query is one whole entity that needs no more work.
 */
export function entityReaderFor(query: Query): EntityReader | undefined {
  const { mainAlias, aliases, joinAttributes, relationLoadStrategy } = query.expressionMap;
  const isReadable =
    relationLoadStrategy === 'join' &&
    aliases.every((alias) => alias.hasMetadata && isPlainTable(alias.metadata)) &&
    joinAttributes.every(({ relation }) => relation && leadsToOneRow(relation));
  return isReadable && mainAlias ? readerOf(query, mainAlias.name, mainAlias.metadata) : undefined;
}

const isPlainTable = (entity: EntityMetadata) =>
  entity.tableType === 'regular' &&
  !entity.discriminatorColumn &&
  entity.afterLoadListeners.length + entity.relationIds.length === 0 &&
  entity.primaryColumns.every((column) => !column.isVirtual && !isMoment(column)) &&
  !startsWithRelated(entity);

/** TypeORM takes rows for one if their keys differ by less than a millisecond. */
const isMoment = (column: ColumnMetadata) =>
  column.entityMetadata.dataSource.driver.normalizeType(column).startsWith('timestamp');

/** TypeORM runs the listeners of a related entity that the constructor has made. */
function startsWithRelated(entity: EntityMetadata): boolean {
  const blank = entity.create(undefined, { fromDeserializer: true }) as ObjectLiteral;
  return entity.relations.flatMap((it): unknown => it.getEntityValue(blank) ?? []).length > 0;
}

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
  return reader(entity, primaryKey, columns, relations);
}

// Apart, because a closure beside the query would keep it, and with it the first caller's values.
function reader(
  entity: EntityMetadata,
  primaryKey: string,
  columns: { column: ColumnMetadata; name: string }[],
  relations: { relation: RelationMetadata; read: EntityReader }[],
): EntityReader {
  const { driver } = entity.dataSource;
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
