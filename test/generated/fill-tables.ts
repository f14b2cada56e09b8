import { unique } from '../support/database.ts';
import { leftEmpty } from './samples.ts';

// The API's `create…` mutations may leave tables empty and relations unset. A guard below those
// could not be reached, so these fill in the rest by SQL, from what the entities say.

const VALUES = [
  [/^(text|character|citext)/, () => unique()],
  [/^(smallint|integer|bigint|numeric|real|double)/, () => 1],
  [/^boolean/, () => false],
  [/^(timestamp|date)/, () => new Date()],
  [/^json/, () => '{}'],
];

const hasTenant = (entity) => entity.findColumnWithDatabaseName('organization_id') !== undefined;

/** Gives the organization a row in each tenant table, with each of its relations set. Returns what failed. */
export async function fillTables(app, organizationId, idsByTable) {
  const { entityMetadatas, driver } = app.platform.database.dataSource;
  // A made-up row in a table that a condition on access reads could lock everyone out.
  const conditions = app.platform.catalogue.accessConditions.flatMap(({ sql }) =>
    sql.match(/\w+/g),
  );
  const skipped = [...CORE_TABLES, ...leftEmpty, ...conditions];
  const entities = entityMetadatas.filter(
    (it) =>
      it.tableType !== 'view' &&
      (hasTenant(it) || it.isJunction) &&
      !skipped.includes(it.tableName),
  );

  async function keyFor(column) {
    const { columns, referencedColumns, referencedEntityMetadata: target } = foreignKeyOf(column);
    const key = referencedColumns[columns.indexOf(column)].databaseName;
    const where = hasTenant(target) ? `organization_id = '${organizationId}'` : 'true';
    const [first] = await app.sql(
      `SELECT "${key}" FROM "${target.tableName}" WHERE ${where} ORDER BY 1`,
    );
    return idsByTable[target.tableName] ?? first?.[key];
  }

  async function valueOf(column) {
    if (column.databaseName === 'organization_id') return organizationId;
    if (targetOf(column)) return keyFor(column);
    if (column.isNullable || column.default !== undefined || column.isGenerated) return undefined;
    if (column.isCreateDate || column.isUpdateDate || column.generatedType) return undefined;
    if (column.isArray) return '{}';
    return (
      column.enum?.[0] ?? VALUES.find(([type]) => type.test(driver.normalizeType(column)))?.[1]()
    );
  }

  async function fill(entity) {
    const values = new Map([['organization_id', organizationId]]);
    for (const column of entity.columns.filter((it) => !it.isVirtualProperty)) {
      const value = await valueOf(column);
      if (value !== undefined) values.set(column.databaseName, value);
    }
    const [table, names] = [`"${entity.tableName}"`, [...values.keys()].map((name) => `"${name}"`)];
    const mine = `organization_id = '${organizationId}'`;
    if ((await app.sql(`SELECT FROM ${table} WHERE ${mine}`)).length === 0) {
      const places = names.map((_name, index) => `$${index + 1}`);
      await app.sql(`INSERT INTO ${table} (${names}) VALUES (${places})`, [...values.values()]);
    }
    for (const { databaseName: name } of entity.columns.filter(
      (it) => it.isNullable && targetOf(it),
    )) {
      await app.sql(`UPDATE ${table} SET "${name}" = $1 WHERE ${mine} AND "${name}" IS NULL`, [
        values.get(name),
      ]);
    }
  }

  const failures = [];
  // Parents first. A table that refuses made-up values stays empty, and a test that needs it says so.
  for (const entity of entities.toSorted((a, b) => depthOf(a) - depthOf(b))) {
    await fill(entity).catch((error) => failures.push(`${entity.tableName}: ${error.message}`));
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

const foreignKeyOf = (column) =>
  column.entityMetadata.foreignKeys.find(({ columns }) => columns.includes(column));

/** The entity that a column refers to, unless that is the row's own organization. */
export const targetOf = (column) =>
  column.databaseName === 'organization_id'
    ? undefined
    : foreignKeyOf(column)?.referencedEntityMetadata;

function depthOf(entity, seen = []) {
  const parents = entity.columns
    .map(targetOf)
    .filter((it) => it && ![entity, ...seen].includes(it));
  return Math.max(0, ...parents.map((parent) => 1 + depthOf(parent, [entity, ...seen])));
}
