import type pg from 'pg';
import type { DataSource, QueryRunner } from 'typeorm';
import type { PostgresDriver } from 'typeorm/driver/postgres/PostgresDriver.js';
import type { RelationMetadata } from 'typeorm/metadata/RelationMetadata.js';
import type { Db } from './db.ts';
import { belongsToTenants, tenantColumnOf } from './tenant-tables.ts';
import { TransactionDb } from './transaction-db.ts';
import { workScope } from './work-scope.ts';

// Every manager, repository and query builder of TypeORM leads back to its data source, which
// would take a connection of its own, with no row-level security.

/** Takes the pool away from TypeORM, and returns it. */
export function takePool(dataSource: DataSource): pg.Pool {
  const driver = dataSource.driver as PostgresDriver;
  const pool = driver.master as pg.Pool;
  driver.master = undefined;
  return pool;
}

/** Makes the data source work as the `ctx.db` of whichever code is running. */
export function scopeDataSource(dataSource: DataSource): void {
  const { manager } = dataSource;
  Object.defineProperties(dataSource, {
    manager: { get: () => workScope.getStore()?.ctx?.db ?? manager },
    createQueryRunner: { value: runnerOfCurrentWork, writable: true },
  });
}

function runnerOfCurrentWork(): QueryRunner {
  const db = workScope.getStore()?.ctx?.db;
  if (db instanceof TransactionDb) return db.createQueryRunner();
  throw new Error('There is no transaction here. Use the ctx.db of inOrganization(id, work).');
}

/** These are loaded across tenants, as users are, for callers who may have no token for them. */
const IN_SWITCHER = ['organizations', 'members'];

function leadsIntoTenant({ entityMetadata: from, inverseEntityMetadata: to }: RelationMetadata) {
  const isShared = !belongsToTenants(from) || IN_SWITCHER.includes(from.tableName);
  return isShared && tenantColumnOf(to) !== undefined;
}

/** For a shared row that was loaded across tenants: reads its eager way into tenants anew, through `db`. */
export async function scopeEagerRelations<Row extends object>(db: Db, row: Row): Promise<Row> {
  for (const relation of db.dataSource.getMetadata(row.constructor).eagerRelations) {
    if (!leadsIntoTenant(relation)) {
      const loaded = [relation.getEntityValue(row) ?? []].flat() as object[];
      await Promise.all(loaded.map((inner) => scopeEagerRelations(db, inner)));
      continue;
    }
    const { relationLoader } = db.dataSource;
    const visible: unknown[] = await relationLoader.load(
      relation,
      row,
      db.queryRunner,
      undefined,
      true,
    );
    const isList = relation.isOneToMany || relation.isManyToMany;
    Object.assign(row, { [relation.propertyName]: isList ? visible : (visible[0] ?? null) });
  }
  return row;
}

/** An entity reads its lazy relations where it was loaded. One that leads into tenants uses `ctx.db`. */
export function scopeLazyRelations({ relationLoader }: DataSource, owner: Db): void {
  const load = relationLoader.load.bind(relationLoader);
  relationLoader.load = async (relation, entities, own, ...rest) => {
    if (workScope.getStore()?.ctx) {
      const crosses = relation.isLazy && leadsIntoTenant(relation);
      return load(relation, entities, crosses ? undefined : own, ...rest);
    }
    if (own?.isReleased === false) return load(relation, entities, own, ...rest);
    // Outside any transaction, it can only have come from `database.acrossTenants`.
    const runner = owner.dataSource.createQueryRunner();
    return load(relation, entities, runner, ...rest).finally(() => runner.release());
  };
}
