import { gunzipSync } from 'node:zlib';
import { SetupError } from '../../platform/index.ts';
import { decodeTable, describeLines, parseTable } from '../csv-import/index.ts';
import { parseJson, readBytes } from '../import/index.ts';
import type { Vendor } from './vendor.ts';

export interface ExportRecord {
  /** Where the file has it: "line 3" or "user 3". */
  place: string;
  fields: unknown;
}

export interface Records {
  records: ExportRecord[];
  problems?: string[];
}

/** Tells JSON, JSON lines and CSV apart by content, since a download's name says little. */
export async function readRecords(path: string, vendor: Vendor) {
  const { text, notes } = decodeTable(unpack(await readBytes(path), path), path);
  const isJson = /^\s*[[{]/.test(text);
  return { notes, ...(isJson ? fromJson(text, path) : fromCsv(text, vendor)) };
}

function unpack(bytes: Buffer, path: string): Buffer {
  try {
    return bytes.toString('hex', 0, 2) === '1f8b' ? gunzipSync(bytes) : bytes;
  } catch (error) {
    throw new SetupError(`Cannot unpack ${path}: ${(error as Error).message}`);
  }
}

function fromJson(text: string, path: string): Records {
  if (/^\s*\{(?!\s*"users"\s*:).*\}[ \t]*(\n|$)/.test(text)) return fromJsonLines(text);
  const data = parseJson(text, path);
  const list = data instanceof Object && 'users' in data ? data.users : data;
  const users: unknown[] = Array.isArray(list) ? list : [list];
  return { records: users.map((fields, index) => ({ place: `user ${index + 1}`, fields })) };
}

function fromJsonLines(text: string): Records {
  const records: ExportRecord[] = [];
  const problems: string[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    const place = `line ${index + 1}`;
    try {
      if (line.trim()) records.push({ place, fields: JSON.parse(line) });
    } catch {
      // Its own message quotes the line, which may hold a hash.
      problems.push(`${place}: is not valid JSON`);
    }
  }
  return { records, problems };
}

function fromCsv(
  text: string,
  { mendCsv = String, fieldsOfRow, readCell = String }: Vendor,
): Records {
  const { rows, problems } = parseTable(mendCsv(text));
  const header = fieldsOfRow ? [] : (rows.shift()?.cells.map(readCell) ?? []);
  const records = rows.flatMap(({ line, cells }) => {
    const place = `line ${line}`;
    if (fieldsOfRow) return { place, fields: fieldsOfRow(cells) };
    if (cells.length === header.length) {
      return {
        place,
        fields: Object.fromEntries(header.map((name, at) => [name, readCell(cells[at] ?? '')])),
      };
    }
    problems.push({
      line,
      message: `has ${cells.length} cells, but the header has ${header.length}`,
    });
    return [];
  });
  return { records, problems: describeLines(problems) };
}
