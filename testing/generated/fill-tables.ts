import type { EntityMetadata } from 'typeorm';
import { messageOf } from '../../src/platform/errors.ts';
import type { TestApp } from '../app.ts';
import { unique } from '../unique.ts';
import { leftEmpty } from './samples.ts';

// The API's `create…` mutations may leave tables empty and relations unset. A guard below those
// could not be reached, so these fill in the rest by SQL, from what the entities say.

type Column = EntityMetadata['columns'][number];

const VALUES: [RegExp, () => unknown][] = [
  [/^(text|character|citext)/, () => unique()],
  [/^(smallint|integer|bigint|numeric|real|double)/, () => 1],
  [/^boolean/, () => false],
  [/^(timestamp|date)/, () => new Date()],
  [/^json/, () => '{}'],
  [/^bytea/, () => Buffer.from(unique())],
];

const hasTenant = (entity: EntityMetadata) =>
  entity.findColumnWithDatabaseName('organization_id') !== undefined;

/**
 * Gives the organization a row in each tenant table, with each of its relations set, or else one
 * more row of the entity `again`. Returns what failed.
 */
export async function fillTables(
  app: TestApp,
  organizationId: string,
  idsByTable: Record<string, string>,
  again?: EntityMetadata,
) {
  const { entityMetadatas, driver } = app.platform.database.dataSource;
  // A made-up row in a table that a condition on access reads could lock everyone out.
  const conditions = app.platform.catalogue.accessConditions.flatMap(
    ({ sql }) => sql.match(/\w+/g) ?? [],
  );
  const skipped = [...CORE_TABLES, ...leftEmpty, ...conditions];
  const entities = entityMetadatas.filter(
    (it) =>
      it === (again ?? it) &&
      it.tableType !== 'view' &&
      (hasTenant(it) || it.isJunction) &&
      !skipped.includes(it.tableName),
  );

  async function keyFor(column: Column, target: EntityMetadata) {
    const foreignKey = foreignKeyOf(column);
    const key = foreignKey?.referencedColumnNames[foreignKey.columns.indexOf(column)] ?? 'id';
    const where = hasTenant(target) ? `organization_id = '${organizationId}'` : 'true';
    const [first] = await app.sql<Record<string, unknown>>(
      `SELECT "${key}" FROM "${target.tableName}" WHERE ${where} ORDER BY 1`,
    );
    return idsByTable[target.tableName] ?? first?.[key];
  }

  async function valueOf(column: Column): Promise<unknown> {
    if (column.databaseName === 'organization_id') return organizationId;
    const target = targetOf(column);
    if (target) return keyFor(column, target);
    if (column.isNullable || column.default !== undefined || column.isGenerated) return undefined;
    if (column.isCreateDate || column.isUpdateDate || column.generatedType) return undefined;
    if (column.isArray) return '{}';
    return (
      column.enum?.[0] ?? VALUES.find(([type]) => type.test(driver.normalizeType(column)))?.[1]()
    );
  }

  async function fill(entity: EntityMetadata) {
    const values = new Map<string, unknown>([['organization_id', organizationId]]);
    for (const column of entity.columns.filter((it) => !it.isVirtualProperty)) {
      const value = await valueOf(column);
      if (value !== undefined) values.set(column.databaseName, value);
    }
    const [table, names] = [`"${entity.tableName}"`, [...values.keys()].map((name) => `"${name}"`)];
    const mine = `organization_id = '${organizationId}'`;
    if (again || (await app.sql(`SELECT FROM ${table} WHERE ${mine}`)).length === 0) {
      const places = names.map((_name, index) => `$${index + 1}`);
      await app.sql(`INSERT INTO ${table} (${names.join()}) VALUES (${places.join()})`, [
        ...values.values(),
      ]);
    }
    if (again) return;
    for (const { databaseName: name } of entity.columns.filter(
      (it) => it.isNullable && targetOf(it),
    )) {
      await app.sql(`UPDATE ${table} SET "${name}" = $1 WHERE ${mine} AND "${name}" IS NULL`, [
        values.get(name),
      ]);
    }
  }

  const failures: string[] = [];
  // Parents first. A table that refuses made-up values stays empty, and a test that needs it says so.
  for (const entity of entities.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    await fill(entity).catch((error: unknown) =>
      failures.push(`${entity.tableName}: ${messageOf(error)}`),
    );
  }
  return failures;
}

const CORE_TABLES = [
  'members',
  'roles',
  'invitations',
  'audit_events',
  'tenantry_deleted_organizations',
];

const foreignKeyOf = (column: Column) =>
  column.entityMetadata.foreignKeys.find(({ columns }) => columns.includes(column));

/** The entity that a column refers to, unless that is the row's own organization. */
export const targetOf = (column: Column) =>
  column.databaseName === 'organization_id'
    ? undefined
    : foreignKeyOf(column)?.referencedEntityMetadata;

export function depthOf(entity: EntityMetadata, seen: EntityMetadata[] = []): number {
  const parents = entity.columns
    .flatMap((column) => targetOf(column) ?? [])
    .filter((it) => ![entity, ...seen].includes(it));
  return Math.max(0, ...parents.map((parent) => 1 + depthOf(parent, [entity, ...seen])));
}
