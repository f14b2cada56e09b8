import type { DataSource } from 'typeorm';
import { operationScope } from './operation-scope.ts';

/**
 * An entity reads its lazy relations where it was loaded. One that was made with `new` would take
 * a second connection, past row-level security. During an operation it uses `ctx.db` instead.
 */
export function keepLazyRelationsInOperation({ relationLoader }: DataSource): void {
  const load = relationLoader.load.bind(relationLoader);
  relationLoader.load = (relation, entities, own, ...rest) => {
    const runner = own?.isReleased === false ? own : operationScope.getStore()?.ctx?.db.queryRunner;
    return load(relation, entities, runner, ...rest);
  };
}
