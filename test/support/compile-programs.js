import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const FOLDERS = ['src', 'client/src', 'migrations', 'scripts', 'templates', 'test', 'testing'];

/** Each file stays a module of its own, as in dist. */
const keepImports = {
  name: 'keep-imports',
  setup: (compiler) =>
    compiler.onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === 'entry-point' ? null : { path: path.replace(/\.ts$/, '.js'), external: true },
    ),
};

/** Compiles what tests run as child processes. Through tsx, each start takes over twice as long. */
export async function compilePrograms(outdir) {
  await build({
    entryPoints: FOLDERS.filter(existsSync).flatMap((folder) =>
      readdirSync(folder, { recursive: true })
        .filter((file) => /(?<!\.test|\.d)\.(ts|js|json)$/.test(file))
        .map((file) => join(folder, file)),
    ),
    loader: { '.json': 'copy' },
    outdir,
    outbase: '.',
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'es2023',
    keepNames: true,
    tsconfigRaw: {
      compilerOptions: {
        experimentalDecorators: true,
        useDefineForClassFields: false,
        verbatimModuleSyntax: true,
      },
    },
    plugins: [keepImports],
    logLevel: 'error',
  });
}
