/** All that the generator knows of a type. The strings are code. */
export interface FieldType {
  graphql: string;
  typescript: string;
  column: string;
  columnOptions?: string;
  rule: string;
  /** The rule when there may be no value, if `.nullish()` on the other is too strict. */
  optionalRule?: string;
  filter: 'search' | 'equal' | 'range';
  isSortable: boolean;
  /** For the test, as the API gives them: two that are valid, the smaller first, and one that is not. */
  samples: [unknown, unknown];
  invalid: unknown;
}

export const FIELD_TYPES = {
  string: {
    graphql: 'String',
    typescript: 'string',
    column: 'text',
    columnOptions: "collation: 'human'",
    rule: 'line(200)',
    filter: 'search',
    isSortable: true,
    samples: ['First', 'Second'],
    invalid: ' ',
  },
  text: {
    graphql: 'String',
    typescript: 'string',
    column: 'text',
    rule: "text(10_000).min(1, 'must not be blank')",
    optionalRule: 'text(10_000).nullish()',
    filter: 'search',
    isSortable: false,
    samples: ['First\nlines', 'Second\nlines'],
    invalid: '\0',
  },
  int: {
    graphql: 'Int',
    typescript: 'number',
    column: 'integer',
    rule: "z.int32('must be a whole number')",
    filter: 'range',
    isSortable: true,
    samples: [9, 10],
    invalid: 1.5,
  },
  decimal: {
    graphql: 'Decimal',
    typescript: 'string',
    column: 'numeric',
    rule: 'decimal',
    filter: 'range',
    isSortable: true,
    samples: ['9.50', '12345678901234567890.123456789'],
    invalid: '1,5',
  },
  boolean: {
    graphql: 'Boolean',
    typescript: 'boolean',
    column: 'boolean',
    rule: "z.boolean('must be true or false')",
    filter: 'equal',
    isSortable: false,
    samples: [false, true],
    invalid: 'yes',
  },
  date: {
    graphql: 'CalendarDate',
    typescript: 'string',
    column: 'date',
    rule: 'calendarDate',
    filter: 'range',
    isSortable: true,
    samples: ['2030-01-31', '2030-02-01'],
    invalid: '2030-02-30',
  },
  datetime: {
    graphql: 'Date',
    typescript: 'Date',
    column: 'timestamptz',
    rule: "z.date('must be a date and time')",
    filter: 'range',
    isSortable: true,
    samples: ['2030-01-31T09:00:00.000Z', '2030-02-01T09:00:00.000Z'],
    invalid: 'tomorrow',
  },
} satisfies Record<string, FieldType>;

/** `values` are the names in GraphQL. */
export const enumType = (name: string, values: string[]): FieldType => ({
  graphql: name,
  typescript: name,
  column: 'enum',
  columnOptions: `enum: ${name}`,
  rule: `z.enum(${name}, 'must be one of its values')`,
  filter: 'equal',
  isSortable: false,
  samples: [values[0], values[1]],
  invalid: 'no such value',
});
