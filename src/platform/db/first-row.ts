import type { EntityTarget, FindOneOptions, FindOptionsWhere } from 'typeorm';
import type { Db } from './db.ts';
import { lacksPrivilege } from './errors.ts';
import { isPlainObject } from './kept-finds/filter-shape.ts';

// What `findById`, `lockById` and `lockBy` of `Db` do.

/** A list of filters means any of them. */
export type Filter<Entity> = FindOptionsWhere<Entity> | FindOptionsWhere<Entity>[];

export async function findFirst<Entity extends object>(
  db: Db,
  entity: EntityTarget<Entity>,
  options: FindOneOptions<Entity>,
  id?: string,
): Promise<Entity | null> {
  // TypeORM's own check is in findOne. Without it, a missing filter would find any row.
  if (id === undefined && !options.where) throw new Error('lockBy needs a filter.');
  // TypeORM reads an empty list as no condition at all.
  if (Array.isArray(options.where) && options.where.length === 0) return null;
  if (id !== undefined && isPlainObject(options.where) && !('id' in options.where)) {
    return db.findOne(entity, { ...options, where: { ...options.where, id } });
  }
  const query = db
    .createQueryBuilder(entity, db.dataSource.getMetadata(entity).name)
    .setFindOptions({ ...options, take: 1 });
  // A condition of its own, since the filter may have one on the id too.
  return (id === undefined ? query : query.andWhere({ id })).getOne();
}

export async function lockFirst<Entity extends object>(
  db: Db,
  entity: EntityTarget<Entity>,
  where: Filter<Entity>,
  id?: string,
): Promise<Entity | null> {
  const { name, tableName, eagerRelations } = db.dataSource.getMetadata(entity);
  const explain = (cause: unknown): never => {
    if (!lacksPrivilege(cause)) throw cause;
    throw new Error(
      `ctx.db cannot lock a row of ${name}, because the tenant role may not update ${tableName}. Lock a row that the organization can change instead, such as a Member.`,
      { cause },
    );
  };
  // PostgreSQL cannot lock the outer joins of eager relations, so those are read afterwards.
  const options = {
    where,
    lock: { mode: 'for_no_key_update' },
    loadEagerRelations: false,
  } as const;
  const locked = await findFirst(db, entity, options, id).catch(explain);
  return locked && eagerRelations.length > 0 ? findFirst(db, entity, { where }, id) : locked;
}
