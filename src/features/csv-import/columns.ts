import type { Row } from './read-table.ts';

/** Headings in lower case, without spaces and punctuation. */
const SPELLINGS = {
  email: /^(user|member|work|primary|contact)?e?mail(add?ress?e?(es)?|s|work)?$/,
  name: /^(full|display|member)?name$/,
  'first name': /^(first|given|fore)name$/,
  'last name': /^(last|family|sur)name$/,
  organization: /^(organi[sz]ations?|org|company|tenant|workspace)(name|slug|id)?$/,
  roles: /^(user|member|org|organi[sz]ation)?role(s|names?)?$/,
};
const PASSWORDS = /passw(or)?[dt]|passphrase|^(pw|pwd|pass|secret|hash)$/;

export type Field = keyof typeof SPELLINGS;
const FIELDS = Object.keys(SPELLINGS) as Field[];

const keyOf = (heading: string) => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const fieldOf = (heading: string) => FIELDS.find((field) => SPELLINGS[field].test(keyOf(heading)));

/** A title may mention one column, such as "Company". A header names the addresses and another. */
function isHeader({ cells }: Row): boolean {
  const fields = cells.flatMap((cell) => fieldOf(cell) ?? []);
  return fields.length > 1 && fields.includes('email');
}

/** A title may even list the columns, but then the header comes next. */
export const findHeader = (rows: Row[]) =>
  rows.find((row, index) => isHeader(row) && !rows.slice(index + 1, index + 2).some(isHeader));

/** Which column holds what. */
export function readHeader({ cells }: Row) {
  const columns = new Map<Field, number>();
  const problems: string[] = [];
  const both = (one: number, other: number, field: Field) =>
    `the columns ${JSON.stringify(cells[one])} and ${JSON.stringify(cells[other])} both hold the ${field}. Remove one`;

  for (const [index, heading] of cells.entries()) {
    const field = fieldOf(heading);
    const earlier = field && columns.get(field);
    if (field && earlier !== undefined) problems.push(both(earlier, index, field));
    else if (field) columns.set(field, index);
    else if (PASSWORDS.test(keyOf(heading))) {
      problems.push(
        `the column ${JSON.stringify(heading)} looks like passwords, which only a JSON file can bring. Remove it`,
      );
    }
  }

  const name = columns.get('name');
  const [part, otherPart] = [columns.get('first name'), columns.get('last name')].filter(
    (index) => index !== undefined,
  );
  if (name !== undefined && part !== undefined) {
    // Beside a first name alone, "Name" may be the whole name or the rest of it.
    if (otherPart === undefined) problems.push(both(name, part, 'name'));
    columns.delete('first name');
    columns.delete('last name');
  }
  if (name === undefined && part !== undefined && otherPart === undefined) {
    problems.push(
      `the column ${JSON.stringify(cells[part])} is only a part of the name. Add the other part, or call it "name"`,
    );
  }
  if (!columns.has('organization')) problems.push('there is no column "organization"');
  return { columns, problems };
}
