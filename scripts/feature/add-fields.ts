import { PLATFORM, type Draft } from './draft.ts';
import type { Field } from './fields.ts';
import type { Request } from './request.ts';

/** Puts the fields in place of the template's `name` and `description`. */
export function addFields(
  { entity, service, tools, test }: Draft,
  { names, fields }: Request,
): void {
  const [first] = fields;
  if (!first) return;

  entity
    .import('type-graphql', 'Int, registerEnumType')
    .import('zod', 'z')
    .import(PLATFORM, 'CalendarDate, calendarDate, Decimal, decimal, line, text')
    .replace('@ObjectType(', `${fields.map(enumOf).join('')}$&`)
    .replace(
      / {2}@Field.*\n.*\n.*\n {2}name!.*\n\n(.+\n){3} {2}description!.*\n/,
      fields.map(propertyOf).join('\n'),
    );

  tools.replace('name description', fields.map(({ name }) => name).join(' '));

  // What the audit log keeps of a deleted row.
  const { name } = fields.find(({ rule }) => rule.startsWith('line')) ?? first;
  service.replace(`name: ${names.one}.name`, `${name}: ${names.one}.${name}`);

  const valuesOf = (pick: (field: Field) => unknown) =>
    JSON.stringify(Object.fromEntries(fields.map((field) => [field.name, pick(field)])));
  test
    .replace(
      /(?<=const SAMPLE = ).*/,
      valuesOf(({ samples }) => samples[0]),
    )
    .replace(
      /(?<=const CHANGED = ).*/,
      valuesOf((it) => (it.isOptional ? null : it.samples[1])),
    )
    .replace(/(?<=const INVALID = ).*/, JSON.stringify({ [first.name]: first.invalid }));
}

function enumOf({ graphql: name, values }: Field): string {
  if (!values) return '';
  const members = Object.entries(values).map(([key, value]) => `${key} = '${value}'`);
  return `export enum ${name} { ${members.join()} }

    registerEnumType(${name}, { name: '${name}' });\n\n`;
}

function propertyOf(field: Field): string {
  const { isOptional, rule, optionalRule = `${rule}.nullish()` } = field;
  const nullable = isOptional ? 'nullable: true' : undefined;
  const options = nullable ? `, { ${nullable} }` : '';
  // TypeORM's types allow a collation only in the first form.
  const column = field.columnOptions
    ? `{ ${[`type: '${field.column}'`, field.columnOptions, nullable].filter(Boolean).join()} }`
    : `'${field.column}'${options}`;
  return `@Field(() => ${field.graphql}${options})
    @Column(${column})
    @Settable(${isOptional ? optionalRule : rule})
    ${field.name}!: ${field.typescript}${isOptional ? ' | null' : ''};\n`;
}
