import { getMetadataArgsStorage, type DataSource } from 'typeorm';

/**
 * In TypeORM's manual, a relation `ticket` and a column `ticketId` share one column. Our columns
 * are in snake case, so they would get one each. This joins them, and returns whether it had to.
 */
export async function joinRelationsToColumns(dataSource: DataSource): Promise<boolean> {
  const { joinColumns } = getMetadataArgsStorage();
  let hasJoined = false;
  for (const entity of dataSource.entityMetadatas) {
    for (const { target, propertyName, joinColumns: own } of entity.relationsWithJoinColumns) {
      const given = joinColumns.find(
        (it) => it.target === target && it.propertyName === propertyName,
      );
      const column = entity.findColumnWithPropertyPathStrict(own[0]?.databaseName ?? '');
      if (!column || given?.name || own.length !== 1 || own[0] === column) continue;

      // A table that was made with both keeps both.
      const stored = await dataSource.query<unknown[]>(
        'SELECT FROM pg_attribute WHERE attrelid = to_regclass(quote_ident($1)) AND attname = $2',
        [entity.tableName, own[0]?.databaseName],
      );
      if (stored.length > 0) continue;
      if (given) Object.assign(given, { name: column.databaseName });
      else joinColumns.push({ target, propertyName, name: column.databaseName });
      hasJoined = true;
    }
  }
  return hasJoined;
}
