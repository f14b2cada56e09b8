import { readFile } from 'node:fs/promises';
import { messageOf, SetupError } from '../errors.ts';

/** Reads a file that a person saved: UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readTextFile(path: string): Promise<string> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new SetupError(`Cannot read ${path}: ${messageOf(error)}`);
  });
  const encoding = detectEncoding(bytes);
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    if (!text.includes('\0')) return text.replace(/\r\n?/g, '\n');
  } catch {
    // Reported below, together with UTF-32, which decodes as UTF-16 full of NULs.
  }
  throw new SetupError(`${path} is neither UTF-8 nor UTF-16 text. Save it as UTF-8.`);
}

/** Our files begin with an ASCII character, so unmarked UTF-16 shows by its zero byte. */
function detectEncoding([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}
