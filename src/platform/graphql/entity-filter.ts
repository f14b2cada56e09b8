import { InputType, type ClassType } from 'type-graphql';
import {
  And,
  Between,
  Equal,
  LessThanOrEqual,
  MoreThanOrEqual,
  type FindOperator,
  type FindOptionsWhere,
} from 'typeorm';
import { z } from 'zod';
import { parseInput, storableString } from '../input.ts';
import { copyField } from './copy-field.ts';

interface Filterable<Entity> {
  /** Each gives a field of its own name. */
  equal?: (keyof Entity & string)[];
  /** Each gives two fields, such as `dueOnFrom` and `dueOnTo`. */
  range?: (keyof Entity & string)[];
}

/** A class to extend. `where` turns what the caller gave into TypeORM's filter. */
export interface EntityFilter<Entity> {
  new (): object;
  where: (filter: object | null | undefined) => FindOptionsWhere<Entity>;
}

/** The input by which callers narrow a list. A field that is null or left out narrows nothing. */
export function filterOf<Entity extends object>(
  entity: ClassType<Entity>,
  { equal = [], range = [] }: Filterable<Entity>,
): EntityFilter<Entity> {
  @InputType(`${entity.name}FilterFields`)
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- its fields are added below
  class Filter {
    static where(filter: object | null | undefined) {
      const given = (filter ?? {}) as Record<string, unknown>;
      const texts = Object.entries(given).filter(([, value]) => typeof value === 'string');
      parseInput(z.record(z.string(), storableString), Object.fromEntries(texts));
      const where: Record<string, unknown> = {};
      for (const name of range) {
        const bounds = within(given[`${name}From`], given[`${name}To`]);
        if (bounds) where[name] = bounds;
      }
      for (const name of equal.filter((it) => given[it] != null)) {
        const bounds = where[name] as FindOperator<unknown> | undefined;
        where[name] = bounds ? And(bounds, Equal(given[name])) : given[name];
      }
      return where as FindOptionsWhere<Entity>;
    }
  }

  const optional = { to: Filter, nullable: true };
  for (const name of equal) copyField(entity, name, optional);
  for (const name of range) {
    copyField(entity, name, { ...optional, as: `${name}From`, note: 'This value or above.' });
    copyField(entity, name, { ...optional, as: `${name}To`, note: 'This value or below.' });
  }
  return Filter;
}

function within(from: unknown, to: unknown) {
  if (from == null) return to == null ? undefined : LessThanOrEqual(to);
  return to == null ? MoreThanOrEqual(from) : Between(from, to);
}
