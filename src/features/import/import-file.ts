import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { SetupError } from '../../platform/errors.ts';
import { readTextFile } from '../../platform/runtime/text-file.ts';

export async function readImportFile(path: string): Promise<unknown> {
  const text = await readTextFile(path);
  try {
    return JSON.parse(text);
  } catch {
    throw new SetupError(`${path} is not valid JSON:`, syntaxProblems(text));
  }
}

/** JSON.parse gives no line, and quotes the text around a fault, which may be a password. */
function syntaxProblems(text: string): string[] {
  const errors: ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  return errors.slice(0, 5).map(({ error, offset }) => {
    const lines = text.slice(0, offset).split('\n');
    const reason = printParseErrorCode(error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}: ${reason}`;
  });
}
