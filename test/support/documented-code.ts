import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** The `js` blocks under a library's heading in docs/tokens.md, as one module with those values. */
export function documentedCode(library, replacements) {
  const sections = readFileSync('docs/tokens.md', 'utf8').split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${library}\n`));
  let code = section.match(/(?<=^```js\n).*?(?=^```$)/gms).join('\n');
  for (const [documented, value] of Object.entries(replacements)) {
    expect(code).toContain(documented);
    code = code.replaceAll(documented, () => value);
  }
  return code;
}

/** Imports the code as a module that can use our packages. */
export async function importCode(code) {
  const folder = mkdtempSync(join(tmpdir(), 'documented-'));
  try {
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
    writeFileSync(join(folder, 'code.mjs'), code);
    return await import(join(folder, 'code.mjs'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
