import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { posix } from 'node:path';

const ts = createRequire(import.meta.url)('typescript');

/** The names that a module exports, types too, sorted. `read` gives the text of a file. */
export function exportsOf(path, read = (file) => readFileSync(file, 'utf8')) {
  const { statements } = ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest);
  const names = statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement)) {
      const { exportClause: clause, moduleSpecifier: from } = statement;
      if (!clause) return exportsOf(posix.join(path, '..', from.text), read);
      return (clause.elements ?? [clause]).map(({ name }) => name.text);
    }
    if (!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
    return (statement.declarationList?.declarations ?? [statement])
      .flatMap(({ name }) => name.elements ?? { name })
      .map(({ name }) => name.text);
  });
  return [...new Set(names)].toSorted();
}
