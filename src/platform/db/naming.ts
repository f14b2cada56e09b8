import { DefaultNamingStrategy, type Table } from 'typeorm';
import { snakeCase } from 'typeorm/util/StringUtils.js';

/** The names that PostgreSQL itself would choose, so that entities and plain SQL agree. */
export class PostgresNaming extends DefaultNamingStrategy {
  override columnName(propertyName: string, customName: string | undefined): string {
    return customName ?? snakeCase(propertyName);
  }

  override primaryKeyName(table: Table | string): string {
    return this.#name(table, [], 'pkey');
  }

  override uniqueConstraintName(table: Table | string, columns: string[]): string {
    return this.#name(table, columns, 'key');
  }

  override foreignKeyName(table: Table | string, columns: string[]): string {
    return this.#name(table, columns, 'fkey');
  }

  override indexName(table: Table | string, columns: string[]): string {
    return this.#name(table, columns, 'idx');
  }

  #name(table: Table | string, columns: string[], suffix: string): string {
    const stem = [this.getTableName(table), ...columns].join('_');
    return `${stem.slice(0, 62 - suffix.length)}_${suffix}`;
  }
}
