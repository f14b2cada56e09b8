import { FindOperator, type EntityMetadata } from 'typeorm';

/** The operators whose SQL depends on nothing but how many values they have. */
const WITH_ONE_VALUE = new Set(
  'equal not lessThan lessThanOrEqual moreThan moreThanOrEqual like ilike any'.split(' '),
);
const WITH_LIST = new Set(['in', 'between', 'and', 'or']);

/**
 * A filter without its values, which it appends to `values` in the order of TypeORM's parameters.
 * Nothing, unless it only compares the entity's own columns with plain values.
 */
export function shapeOfFilter(
  entity: EntityMetadata,
  where: unknown,
  values: unknown[],
): string | undefined {
  if (Array.isArray(where)) return shapeOfAll(where, (one) => shapeOfFilter(entity, one, values));
  if (!isPlainObject(where)) return undefined;
  return shapeOfAll(Object.keys(where), (property) => {
    const column = entity.findColumnWithPropertyPathStrict(property);
    const isPlain = column && !column.transformer && !column.isVirtualProperty;
    const condition = isPlain ? shapeOfCondition(where[property], values) : undefined;
    return condition && `${property} ${condition}`;
  });
}

function shapeOfCondition(condition: unknown, values: unknown[]): string | undefined {
  if (!(condition instanceof FindOperator)) {
    if (!isPlainValue(condition)) return undefined;
    values.push(condition);
    return '?';
  }
  const { type, child, value } = condition as FindOperator<unknown>;
  let operands;
  if (type === 'isNull') operands = '-';
  else if (child) operands = type === 'not' ? shapeOfCondition(child, values) : undefined;
  else if (type === 'any' && Array.isArray(value)) operands = `${values.push(value)}`;
  else if (WITH_ONE_VALUE.has(type)) operands = shapeOfCondition(value, values);
  else if (WITH_LIST.has(type) && Array.isArray(value)) {
    const holdsOperators = type === 'and' || type === 'or';
    operands = shapeOfAll(value, (one) =>
      one instanceof FindOperator === holdsOperators ? shapeOfCondition(one, values) : undefined,
    );
  }
  return operands && `${type}(${operands})`;
}

function shapeOfAll<Item>(items: Item[], shapeOf: (item: Item) => string | undefined) {
  const shapes = items.map(shapeOf);
  return shapes.includes(undefined) ? undefined : `[${shapes.join()}]`;
}

const isPlainValue = (value: unknown) =>
  ['string', 'number', 'boolean'].includes(typeof value) || value instanceof Date;

export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
