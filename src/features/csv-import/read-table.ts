import { createRequire } from 'node:module';
import type * as CsvParse from 'csv-parse/sync';

export interface Row {
  /** The line of the file on which the row begins. */
  line: number;
  cells: string[];
}

export interface LineProblem {
  line: number;
  message: string;
}

interface Table {
  rows: Row[];
  problems: LineProblem[];
}

const DELIMITERS = [',', ';', '\t'];
const SAMPLE_LENGTH = 64_000;
const ROWS_AT_A_TIME = 1_000;

export const describeLines = (problems: LineProblem[]) =>
  problems
    .toSorted((a, b) => a.line - b.line)
    .map(({ line, message }) => `line ${line}: ${message}`);

/** The delimiter is the one that Excel's `sep=` line names, or else the one that fits best. */
export function parseTable(
  text: string,
  fit: (sample: Row[]) => number = evenness,
  onLine?: (line: number) => void,
): Table {
  const [hint, named] = /^"?sep=(.)"?[,;\t ]*$/im.exec(text.split('\n', 1).join()) ?? [];
  if (hint && named) return split(text.slice(hint.length), named, onLine);
  const sample = text.slice(0, SAMPLE_LENGTH);
  const fits = DELIMITERS.map((delimiter) => fit(split(sample, delimiter).rows));
  return split(text, DELIMITERS[fits.indexOf(Math.max(...fits))], onLine);
}

/** How many rows have the same number of cells. Among equals, more cells win. */
function evenness(rows: Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  counts.delete(1);
  return Math.max(0, ...[...counts].map(([width, count]) => count + 1 - 1 / width));
}

function split(
  text: string,
  delimiter: string | undefined,
  onLine?: (line: number) => void,
): Table {
  const { CsvError, parse } = createRequire(import.meta.url)('csv-parse/sync') as typeof CsvParse;
  const table: Table = { rows: [], problems: [] };
  let rest = Buffer.from(text);
  let line = 1;
  while (rest.length > 0) {
    const firstLine = line;
    let bytesRead = 0;
    try {
      parse(rest, {
        delimiter,
        record_delimiter: '\n',
        trim: true,
        relax_column_count: true,
        // A row is slow to read if it is not as wide as the first, which may be a title.
        to: ROWS_AT_A_TIME,
        // People type quotes inside a cell: Grace "Amazing" Hopper.
        relax_quotes: true,
        on_record: (cells, { lines, bytes }) => {
          if (cells.some((cell) => cell.trim())) table.rows.push({ line, cells });
          onLine?.(line);
          line = firstLine + lines;
          bytesRead = bytes;
          return null;
        },
      });
      rest = rest.subarray(bytesRead || rest.length);
    } catch (error) {
      // Its own message quotes the cell, which may be a secret.
      if (!(error instanceof CsvError)) throw error;
      table.problems.push({
        line,
        message: 'a cell begins with a quote (") but does not end with one',
      });
      // Goes on with the next line, so that one run finds every problem.
      rest = rest.subarray(rest.indexOf('\n', bytesRead) + 1 || rest.length);
      line += 1;
    }
  }
  return table;
}
