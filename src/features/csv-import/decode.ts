import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { SetupError } from '../../platform/index.ts';
import { decodeUnicode } from '../import/index.ts';

/** How .xlsx and .ods files begin, and how .xls files do. */
const WORKBOOKS = ['504b0304', 'd0cf11e0'];

/** Bytes that are letters in UTF-8, and that no text in Windows-1252 has side by side. */
const UTF8_LETTER =
  /[\xc2-\xc5][\x80-\xbf]|(?:[\xc6-\xdf][\x80-\xbf]){2}|[\xe0-\xf4][\x80-\xbf]{2}/;

/** The text of a file that a spreadsheet saved: UTF-8, UTF-16 or Windows-1252. */
export function decodeTable(bytes: Buffer, path: string): { text: string; notes: string[] } {
  if (WORKBOOKS.includes(bytes.toString('hex', 0, 4))) {
    throw new SetupError(`${path} is a workbook or an archive. Save the sheet as "CSV UTF-8".`);
  }
  const unicode = decodeUnicode(bytes);
  if (unicode !== undefined) return { text: unicode, notes: [] };

  const refusal = (...problems: string[]) =>
    new SetupError(`${path} is not UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.`, problems);
  if (bytes.includes(0)) throw refusal();
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const legacy = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1'))) + 1;
  const modern = lines.findIndex((line) => UTF8_LETTER.test(line)) + 1;
  if (modern) {
    throw refusal(`line ${legacy}: is not UTF-8, but line ${modern} has UTF-8: mixed encodings`);
  }
  const unassigned = lines.findIndex((line) => /[\x81\x8d\x8f\x90\x9d]/.test(line)) + 1;
  if (unassigned) throw refusal(`line ${unassigned}: has a character of another encoding`);

  // Node's own decoder takes Windows-1252 for Latin-1 in some versions, and loses € and Š.
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof Iconv;
  const text = iconv.decode(bytes, 'windows-1252').replace(/\r\n?/g, '\n');
  // Nothing in a file tells this code page from the others, so a person has to look.
  return { text, notes: [`Read as Windows-1252, because line ${legacy} is not UTF-8.`] };
}
