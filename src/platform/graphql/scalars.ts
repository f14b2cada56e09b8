import { GraphQLError, GraphQLScalarType, Kind, type ValueNode } from 'graphql';
import { z } from 'zod';

// Both are text from the caller to the column and back. A `number` would round a decimal, and a
// `Date` would move a day with the time zone.

const AS_DECIMAL = 'must be a decimal number in a string, such as "12.50"';
const AS_DATE = 'must be a date, such as "2030-01-31"';

/** For a `numeric` column. It gives the text that PostgreSQL will give back. */
export const decimal = z
  .string(AS_DECIMAL)
  .regex(/^-?\d+(\.\d+)?$/, { error: AS_DECIMAL, abort: true })
  .max(100, 'must be at most 100 characters')
  .overwrite((text) => text.replace(/^(-?)0+(?=\d)/, '$1').replace(/^-(?=[0.]+$)/, ''));

/** For a `date` column. PostgreSQL has no year 0. */
export const calendarDate = z.iso.date(AS_DATE).regex(/^(?!0000)/, AS_DATE);

export const Decimal = textScalar(decimal, {
  name: 'Decimal',
  description: 'An exact number in a string, such as "12.50".',
});

export const CalendarDate = textScalar(calendarDate, {
  name: 'CalendarDate',
  description: 'A day without a time or a time zone, such as "2030-01-31".',
});

function textScalar(rule: z.ZodType<string>, about: { name: string; description: string }) {
  function parse(value: unknown, node?: ValueNode): string {
    const { data, error } = rule.safeParse(value);
    if (!error) return data;
    throw new GraphQLError(`A ${about.name} ${error.issues[0]?.message ?? ''}.`, { nodes: node });
  }
  return new GraphQLScalarType({
    ...about,
    serialize(value) {
      if (typeof value === 'string') return value;
      throw new TypeError(`A resolver must give a ${about.name} as a string.`);
    },
    parseValue: (value) => parse(value),
    // A number in the query itself still has all its digits, unlike one in JSON.
    parseLiteral: (node) =>
      parse(
        node.kind === Kind.STRING || node.kind === Kind.INT || node.kind === Kind.FLOAT
          ? node.value
          : undefined,
        node,
      ),
  });
}
