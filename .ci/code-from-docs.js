// Writes out each TypeScript block of a page whose first line is a comment with the file's path.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const BLOCK = /^```ts\n\/\/ ((?:src|test)\/\S+\.ts)\n(.*?)^```$/gms;

for (const page of process.argv.slice(2)) {
  const blocks = [...readFileSync(page, 'utf8').matchAll(BLOCK)];
  if (blocks.length === 0) throw new Error(`${page} has no code to write out.`);
  for (const [, path, code] of blocks) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code, { flag: 'wx' });
  }
}
