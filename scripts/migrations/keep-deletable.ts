import type { EntityMetadata, Table } from 'typeorm';
import type { ForeignKeyMetadata } from 'typeorm/metadata/ForeignKeyMetadata.js';
import { SetupError } from '../../src/platform/errors.ts';

/** The core deletes these rows to end someone's access, which nothing may stand in the way of. */
const MUST_STAY_DELETABLE = ['members', 'users', 'roles', 'clients', 'invitations'];

/** Gives each new foreign key that would block such a deletion an action that does not, or refuses it. */
export function keepDeletable(
  entities: EntityMetadata[],
  stored: (entity: EntityMetadata) => Table | undefined,
): void {
  const keys = entities.flatMap(({ foreignKeys }) => foreignKeys);
  const deleted = new Map(MUST_STAY_DELETABLE.map((table) => [table, table]));
  for (const [table, root] of deleted) {
    for (const { onDelete, entityMetadata, referencedEntityMetadata: target } of keys) {
      const cascades = onDelete === 'CASCADE' && target.tableName === table;
      if (cascades && !deleted.has(entityMetadata.tableName))
        deleted.set(entityMetadata.tableName, root);
    }
  }
  deleted.set('organizations', 'organizations');

  for (const key of keys) {
    const root = deleted.get(key.referencedEntityMetadata.tableName);
    const blocks = key.onDelete === 'NO ACTION' || key.onDelete === 'RESTRICT';
    if (!root || !blocks || isStored(key, stored(key.entityMetadata))) continue;

    const columns = key.columns.filter(({ databaseName }) => databaseName !== 'organization_id');
    const hasNoWish = key.onDelete === 'NO ACTION';
    if (hasNoWish && columns.length === 0) key.onDelete = 'CASCADE';
    else if (hasNoWish && columns.every(({ isNullable }) => isNullable)) key.onDelete = 'SET NULL';
    else {
      throw new SetupError(
        `${key.entityMetadata.tableName}.${key.columnNames.join()} would keep ${root} from being deleted. Give the relation onDelete: 'CASCADE', or make it nullable with 'SET NULL'.`,
      );
    }
  }
}

const isStored = (key: ForeignKeyMetadata, table: Table | undefined) =>
  table?.foreignKeys.some(
    ({ columnNames, onDelete }) =>
      onDelete === key.onDelete && key.columnNames.every((name) => columnNames.includes(name)),
  );
