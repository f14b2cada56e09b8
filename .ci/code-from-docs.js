// node .ci/code-from-docs.js <page>…
// Writes out each TypeScript block of the pages whose first line is a comment with the file's path.
// In a fork, imports from the package become relative paths, as docs/forking.md says.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';

const BLOCK = /^```ts\n\/\/ ((?:src|test)\/\S+\.ts)\n(.*?)^```$/gms;
const FOLDERS = { app: 'src/cli', testing: 'testing' };

const isFork = existsSync('src/platform/feature.ts');

const withRelativeImports = (code, folder) =>
  code.replace(/(?<=')tenantry\/([^']+)/g, (_specifier, entry) =>
    posix.relative(folder, `${FOLDERS[entry] ?? `src/${entry}`}/index.ts`).replace(/^(?!\.)/, './'),
  );

for (const page of process.argv.slice(2)) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(BLOCK)];
  if (blocks.length === 0) throw new Error(`${page} has no code to write out.`);
  for (const [, path, code] of blocks) {
    const folder = posix.dirname(path);
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, isFork ? withRelativeImports(code, folder) : code);
  }
}
