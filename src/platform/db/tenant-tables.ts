import type { EntityMetadata } from 'typeorm';

/** How the comment on a table, column or other object says that it is global on purpose, and why. */
export const saysGlobal = (comment?: string | null) => /^Global:\s*\S/i.test(comment ?? '');

/** The column that says whose a row is. */
export const tenantColumnOf = (entity: EntityMetadata) =>
  entity.findColumnWithDatabaseName(
    entity.tableName === 'organizations' ? 'id' : 'organization_id',
  );

/** Whether each row belongs to one organization. Users and template roles do not. */
export const belongsToTenants = (entity: EntityMetadata) =>
  tenantColumnOf(entity)?.isNullable === false && !saysGlobal(entity.comment);
