import ts from 'typescript';

/** Merges and sorts the imports, and drops those that are not used, as an editor does. */
export function withTidyImports(source: string): string {
  const fileName = '/draft.ts';
  const service = ts.createLanguageService({
    getCompilationSettings: () => ({ noLib: true, noResolve: true, experimentalDecorators: true }),
    getScriptFileNames: () => [fileName],
    getScriptVersion: () => '1',
    getScriptSnapshot: () => ts.ScriptSnapshot.fromString(source),
    getCurrentDirectory: () => '/',
    getDefaultLibFileName: () => '',
    readFile: () => undefined,
    fileExists: () => false,
  });
  const [{ textChanges } = { textChanges: [] }] = service.organizeImports(
    { type: 'file', fileName },
    ts.getDefaultFormatCodeSettings('\n'),
    { organizeImportsIgnoreCase: true, organizeImportsTypeOrder: 'last' },
  );
  return textChanges
    .toSorted((a, b) => b.span.start - a.span.start)
    .reduce(
      (text, { span, newText }) =>
        text.slice(0, span.start) + newText + text.slice(span.start + span.length),
      source,
    );
}
