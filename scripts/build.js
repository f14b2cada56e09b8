import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
chmodSync('dist/src/cli/main.js', 0o755);

// Migrations are found by listing their folder, so a deleted one must not live on in dist.
for (const file of readdirSync('dist/migrations')) {
  const source = join('migrations', file.replace(/\.js(\.map)?$/, '.ts'));
  if (!existsSync(source)) rmSync(join('dist/migrations', file));
}

await build({
  entryPoints: { playground: 'playground/main.tsx' },
  outdir: 'dist/playground',
  bundle: true,
  minify: true,
  format: 'esm',
  logLevel: 'error',
});
