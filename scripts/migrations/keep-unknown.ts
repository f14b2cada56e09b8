import type { DataSource, Table } from 'typeorm';

/** These had no entity at first, so a fork may have added to them in SQL. */
const OPEN_TO_SQL = ['members', 'invitations'];

/** Hides from TypeORM what those tables have and their entities do not, or it would drop that. */
export function keepUnknown(dataSource: DataSource): void {
  const createQueryRunner = dataSource.createQueryRunner.bind(dataSource);
  dataSource.createQueryRunner = () => {
    const runner = createQueryRunner();
    const getTables = runner.getTables.bind(runner);
    runner.getTables = async (paths) => {
      const tables = await getTables(paths);
      for (const table of tables)
        if (OPEN_TO_SQL.includes(table.name)) hideUnknown(dataSource, table);
      return tables;
    };
    return runner;
  };
}

function hideUnknown(dataSource: DataSource, table: Table): void {
  const entity = dataSource.getMetadata(table.name);
  table.columns = table.columns.filter(({ name }) => entity.findColumnWithDatabaseName(name));
  for (const kind of ['indices', 'uniques', 'checks', 'exclusions', 'foreignKeys'] as const) {
    const known = entity[kind].map(({ name }) => name);
    Object.assign(table, { [kind]: table[kind].filter(({ name = '' }) => known.includes(name)) });
  }
}
