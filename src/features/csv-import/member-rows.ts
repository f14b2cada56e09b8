import type { z } from 'zod';
import { email, name, type Progress } from '../../platform/index.ts';
import { findHeader, readHeader, type Field } from './columns.ts';
import { parseTable, type LineProblem, type Row } from './read-table.ts';

export interface MemberRow {
  line: number;
  /** Missing if the cell is at fault. The rest of the row is still checked. */
  email?: string;
  name?: string;
  organization?: string;
  /** The cell as it is, because only the stored roles tell whether a comma is part of a name. */
  roles: string;
}

export interface MemberSheet {
  members: MemberRow[];
  problems: LineProblem[];
  notes: string[];
  /** What may be behind the problems. */
  hints?: string[];
}

const PROGRESS_STEP = 50_000;

/** Two stray quotes can pass for one cell, which then has swallowed the rows between them. */
const SWALLOWED_ROW = /\n(?=.*@).*[,;\t]/;
const RUNS_ON = 'runs on into the next row. Check the quotes (")';
const FORMULA_ERROR = /^#(N\/A|(REF|VALUE|NUM|NULL|DIV\/0)!|NAME\?)$/;

export const tidy = (cell: string) => cell.replace(/\s+/g, ' ').trim().normalize('NFC');

/** Everything about a file of members that can be told without the database. */
export function readMemberRows(text: string, progress?: Progress): MemberSheet {
  // Text that was pasted from a web page brings no-break and zero-width spaces.
  const plain = text.replace(/[\u200b\ufeff]/g, '').replace(/[^\S\n\t ]/g, ' ');
  const lines = plain.trimEnd().split('\n').length;
  const report = (what: string, line: number) => {
    if (line % PROGRESS_STEP === 0) progress?.(what, line, lines);
  };
  const { rows, problems: ofQuotes } = parseTable(plain, fitOf, (line) =>
    report('lines read', line),
  );
  const header = findHeader(rows);
  if (!header) {
    const message = 'there is no header, such as "email,name,organization,roles"';
    return {
      members: [],
      problems: [{ line: rows[0]?.line ?? 1, message }, ...ofQuotes],
      notes: [],
    };
  }

  const { columns, problems: ofHeader } = readHeader(header);
  const problems = ofHeader.map((message) => ({ line: header.line, message }));
  const notes: string[] = [];
  const skip = (line: number) => notes.push(`Skipped line ${line}, which is above the header.`);
  for (const problem of ofQuotes) {
    if (problem.line < header.line) skip(problem.line);
    else problems.push(problem);
  }
  const used = [...columns.values()];
  const width = header.cells.findLastIndex((heading) => heading !== '') + 1;
  const cell = ({ cells }: Row, field: Field) => cells[columns.get(field) ?? -1] ?? '';
  const sheet: MemberSheet = { members: [], problems, notes };

  for (const row of rows) {
    const { line, cells } = row;
    report('lines checked', line);
    const refuse = (message: string) => problems.push({ line, message });
    const check = (field: Field, rule: z.ZodType<string>, value: string) => {
      const { data, error } = rule.safeParse(tidy(value));
      const fault = faultOf(value) ?? error?.issues[0]?.message;
      if (fault) refuse(`the ${field} ${fault}`);
      return fault ? undefined : data;
    };

    if (line < header.line) {
      const isMember = email.safeParse(cell(row, 'email')).success && cell(row, 'organization');
      if (isMember) refuse(`a member is above the header, which is on line ${header.line}`);
      else skip(line);
    } else if (cells.every((value, index) => isAlike(value, header.cells[index]))) {
      // The header, which files that were joined have more than once.
    } else if (cells.some((value, index) => !used.includes(index) && SWALLOWED_ROW.test(value))) {
      refuse(`a cell ${RUNS_ON}`);
    } else if (cells.slice(width).some((value) => value.trim())) {
      refuse(
        `there are more cells than the header's ${width}. Put quotes around a cell that has a separator in it`,
      );
    } else if (columns.has('organization')) {
      const parts = [cell(row, 'name'), cell(row, 'first name'), cell(row, 'last name')];
      const fullName = parts.join(' ').trim();
      sheet.members.push({
        line,
        email: check('email', email, cell(row, 'email').trim()),
        name: fullName ? check('name', name, fullName) : undefined,
        organization: check('organization', name, cell(row, 'organization').trim()),
        roles: cell(row, 'roles'),
      });
    }
  }
  const ignored = ignoredColumns(header, rows, used);
  notes.push(...ignored);
  const hasName = columns.has('name') || columns.has('first name') || columns.has('last name');
  const lacking = [hasName ? [] : 'name', columns.has('roles') ? [] : 'roles'].flat();
  if (lacking.length > 0 && ofHeader.length === 0)
    sheet.hints = [`There is no column for the ${lacking.join(' or the ')}.`, ...ignored];
  return sheet;
}

/** How well a separator fits: it gives a header, and better yet splits the row below that too. */
function fitOf(sample: Row[]): number {
  const header = findHeader(sample);
  if (!header) return 0;
  const below = sample[sample.indexOf(header) + 1];
  return header.cells.length * (below?.cells.length === 1 ? 0.001 : 1);
}

const isAlike = (cell: string, other = '') => cell.toLowerCase() === other.toLowerCase();

function faultOf(cell: string): string | undefined {
  if (!cell) return 'is empty';
  if (cell.includes('\n') && cell.includes('@')) return RUNS_ON;
  if (FORMULA_ERROR.test(cell)) return `is the spreadsheet's error ${cell}`;
  return cell.split('"').length % 2 === 0 ? 'has a quote (") without its pair' : undefined;
}

function ignoredColumns(header: Row, rows: Row[], used: number[]): string[] {
  const ignored = header.cells.flatMap((heading, index) => {
    if (used.includes(index)) return [];
    if (heading) return JSON.stringify(heading);
    const isFilled = rows.some(({ line, cells }) => line > header.line && cells[index]);
    return isFilled ? `number ${index + 1}, which has no heading` : [];
  });
  return ignored.length > 0 ? [`Ignored columns: ${ignored.join(', ')}.`] : [];
}
