import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import { SetupError } from '../../platform/errors.ts';
import type { Feature } from '../../platform/feature.ts';
import type { ImporterOptions, ReadSource } from '../../platform/importer.ts';
import { decodeText, readBytes, readTextFile } from '../../platform/runtime/text-file.ts';

/** White space and byte-order marks, in UTF-8 and UTF-16. */
const LEADING_BYTES = Buffer.from(' \t\r\n\0\xef\xbb\xbf\xfe\xff', 'latin1');

/** JSON if its name or its first character says so. Any other file is for a feature's importer. */
export async function openImportFile(
  path: string,
  features: Feature[],
  options: ImporterOptions = {},
): Promise<ReadSource> {
  if (options.from !== undefined) return importerOf(options.from, features).open(path, options);
  const bytes = await readBytes(path);
  const first = bytes.find((byte) => !LEADING_BYTES.includes(byte));
  if (!/\.json$/i.test(path) && first !== '{'.charCodeAt(0)) {
    const importer = importersOf(features).find(({ products }) => !products);
    if (importer) return importer.open(path, { ...options, bytes });
    throw new SetupError(
      `${path} is not JSON. To import a CSV, add csvImport to the list of features.`,
    );
  }
  const data = parseJson(decodeText(bytes, path), path);
  return () => Promise.resolve({ data });
}

export const importersOf = (features: Feature[]) =>
  features.flatMap(({ importer }) => importer ?? []);

function importerOf(product: string, features: Feature[]) {
  const importer = importersOf(features).find(({ products }) => products?.includes(product));
  if (importer) return importer;
  const known = importersOf(features).flatMap(({ products = [] }) => products);
  throw new SetupError(
    known.length > 0
      ? `--from must be one of ${known.join(', ')}.`
      : 'To use --from, add vendorImport to the list of features.',
  );
}

export async function readImportFile(path: string): Promise<unknown> {
  return parseJson(await readTextFile(path), path);
}

export function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new SetupError(`${path} is not valid JSON:`, syntaxProblems(text));
  }
}

/** JSON.parse gives no line, and quotes the text around a fault, which may be a password. */
function syntaxProblems(text: string): string[] {
  const { parse, printParseErrorCode } = createRequire(import.meta.url)(
    'jsonc-parser',
  ) as typeof Jsonc;
  const errors: Jsonc.ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  return errors.slice(0, 5).map(({ error, offset }) => {
    const lines = text.slice(0, offset).split('\n');
    const reason = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}: ${reason}`;
  });
}
