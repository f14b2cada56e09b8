import type { EntityMetadata } from 'typeorm';
import { comparableName, type Feature, type Platform } from '../../platform/index.ts';
import type { Column, Table } from './tables.queries.ts';

interface Mark {
  table: string;
  column: string;
}

/** They are here and not with their features, because a table stays when its feature is deleted. */
const OURS: Mark[] = [
  // Which organization a user prefers is that user's business.
  { table: 'members', column: 'chosen_as_default_at' },
  // A hash.
  { table: 'tenantry_people', column: 'directory_key' },
  // It may echo the event, or the headers that signed it.
  { table: 'webhook_deliveries', column: 'response_body' },
];

const SECRET_WORDS =
  /pass(word|wd|phrase|code)|secrets?(_|$)|(^|_)(pwd|t?otp|hash(e[sd])?|(digest|salt|credential)s?|encrypted|ciphertext|(api|access|private|secret|signing|encryption)_?keys?|(recovery|backup)_codes?)(_|$)/;
const TOKEN = /tokens?(_|$)/;

const wordsOf = (name: string) =>
  name
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .replace(/[^a-z]+/g, '_');

/** A flag or a date is no secret, and a number of tokens is a count. */
export function soundsSecret(name: string, category: string): boolean {
  if (category === 'B' || category === 'D') return false;
  const words = wordsOf(name);
  return SECRET_WORDS.test(words) || (category !== 'N' && TOKEN.test(words));
}

/** Those that a feature names, or whose entity does not select them. */
export function marksOf({ database }: Platform, feature: Feature): Mark[] {
  const { secretColumns = [], encryptedColumns = [], entities = [] } = feature;
  const unselected = entities
    .map((entity) => database.dataSource.getMetadata(entity))
    .flatMap(({ tablePath, columns }) =>
      columns.flatMap((it) => (it.isSelect ? [] : { table: tablePath, column: it.databaseName })),
    );
  return [...secretColumns, ...encryptedColumns, ...unselected];
}

// A mark may be written as in SQL, with quotes and a schema.
export const sameName = (a: string, b: string) =>
  comparableName(a.replaceAll('"', '')) === comparableName(b.replaceAll('"', ''));
const isOn = ({ schema, bareName }: Table, mark: Mark) =>
  sameName(mark.table, bareName) || sameName(mark.table, `${schema}.${bareName}`);
const names = (mark: Mark, table: Table, column: Column) =>
  isOn(table, mark) && sameName(mark.column, column.name);

/** An event's `changes` name a column by its entity's property. */
export function namesOf({ database }: Platform, mark: Mark): string[] {
  const properties = database.dataSource.entityMetadatas
    .filter(({ tableName }) => sameName(tableName, mark.table.replace(/.*\./, '')))
    .flatMap(({ columns }) => columns.filter((it) => sameName(it.databaseName, mark.column)));
  return [mark.column, ...properties.map(({ propertyName }) => propertyName)];
}

export const isEntityOf = (table: Table, { tablePath }: EntityMetadata) =>
  [table.name, `${table.schema}.${table.bareName}`].includes(tablePath);

/** Returns the test of whether a column is secret. */
export function secretsAmong(platform: Platform, tables: Table[]) {
  const { catalogue } = platform;
  for (const mark of catalogue.secretColumns) {
    if (tables.some((table) => table.columns.some((it) => names(mark, table, it)))) continue;
    // If it is misspelt, the column that was meant would be exported.
    throw new Error(`secretColumns has ${mark.table}.${mark.column}, which is no table's column.`);
  }
  const marks = [...OURS, ...marksOf(platform, catalogue)];
  return (table: Table, column: Column) => {
    // As in `api_keys.key`, these two take their meaning from the table.
    const name = ['key', 'value'].includes(column.name) ? table.bareName : column.name;
    const isByName = !column.isExported && soundsSecret(name, column.category);
    return isByName || marks.some((mark) => names(mark, table, column));
  };
}
