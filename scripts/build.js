// Builds dist/. A step is skipped if all that it read and wrote last time still has the same content.
// With --types it also writes the declarations that a project needs to depend on this package.

import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';

const RECORD = 'dist/.build.json';

/** A project that depends on Tenantry runs this script too, and has only a server to build. */
const isFork = fs.existsSync('src/platform/feature.ts');

/** What every step depends on. npm keeps the installed versions in the last one. */
const SETUP = [
  'scripts/build.js',
  ...fs.readdirSync('.').filter((name) => /^tsconfig.*\.json$/.test(name)),
  'package.json',
  'package-lock.json',
  'node_modules/.package-lock.json',
];

/** Of a file's content, or of the names in a folder. */
function hashOf(path) {
  const hash = (content) => createHash('sha256').update(content).digest('base64');
  try {
    return hash(fs.readFileSync(path));
  } catch (error) {
    if (error.code === 'ENOENT') return 'missing';
    if (error.code === 'EISDIR') return hash(filesIn(path).sort().join('\n'));
    throw error;
  }
}

function filesIn(folder) {
  if (!fs.existsSync(folder)) return [];
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = folder + sep + entry.name;
    const found = entry.isSymbolicLink() ? fs.statSync(path, { throwIfNoEntry: false }) : entry;
    return found?.isDirectory() ? filesIn(path) : path;
  });
}

// Taken before a compiler reads the file, so that an edit during the build is seen by the next one.
const inputHashes = new Map();
function inputHash(path) {
  if (!inputHashes.has(path)) inputHashes.set(path, hashOf(path));
  return inputHashes.get(path);
}
for (const folder of ['src', 'migrations', 'playground', 'scripts', 'testing'])
  [folder, ...filesIn(folder)].forEach(inputHash);

function readRecord(setup) {
  try {
    const record = JSON.parse(fs.readFileSync(RECORD, 'utf8'));
    return record.setup === setup ? record.steps : {};
  } catch {
    return {};
  }
}

const setup = SETUP.map(inputHash).join();
const before = readRecord(setup);
const steps = {};

/** If the step's last result still holds, keeps it. */
function keep(name) {
  const step = before[name];
  const holds =
    step?.inputs.every(([path, hash]) => inputHash(path) === hash) &&
    step.outputs.every(([path, hash]) => hashOf(path) === hash);
  if (holds) steps[name] = step;
  return holds;
}

const local = (path) => relative('.', path) || '.';

function record(name, inputs, outputs) {
  steps[name] = {
    inputs: inputs.map(local).map((path) => [path, inputHash(path)]),
    outputs: outputs.map(local).map((path) => [path, hashOf(path)]),
  };
}

const isOurs = (path) => !local(path).split(sep).includes('node_modules');

function loadTypeScript() {
  // An import would first scan its 9 MB for exports.
  const ts = createRequire(import.meta.url)('typescript');
  function check(problems) {
    if (problems.length === 0) return;
    console.error(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
    process.exit(1);
  }
  const config = ts.getParsedCommandLineOfConfigFile('tsconfig.build.json', undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (problem) => check([problem]),
  });
  check(ts.getConfigFileParsingDiagnostics(config));
  /** Returns the files that it wrote. */
  function emit(program, file) {
    check(program.getSyntacticDiagnostics(file));
    const { diagnostics, emittedFiles } = program.emit(file);
    check(diagnostics);
    return emittedFiles;
  }
  return { ts, config, emit, options: { ...config.options, listEmittedFiles: true } };
}

/** Each file is compiled alone, as verbatimModuleSyntax allows. `npm run typecheck` checks types. */
function buildServer() {
  const { ts, config, emit, options } = loadTypeScript();
  const sources = new Set(config.fileNames.map(local));
  for (const source of sources) {
    if (inputHash(source) === 'missing') continue;
    // What is imported from outside the included folders is built too, and so is JSON.
    for (const { fileName } of ts.preProcessFile(fs.readFileSync(source, 'utf8')).importedFiles) {
      if (!fileName.startsWith('.')) continue;
      const path = join(dirname(source), fileName).replace(/\.([cm]?)js$/, '.$1ts');
      if (/\.([cm]?ts|json)$/.test(path) && isOurs(path)) sources.add(path);
    }
  }
  const stale = [...sources].filter((source) => inputHash(source) !== 'missing' && !keep(source));
  const alone = { noResolve: true, noLib: true, types: [], declaration: false };
  const program = ts.createProgram(stale, { ...options, ...alone });
  for (const source of stale)
    record(source, [source], emit(program, program.getSourceFile(source)));
  record('server', [...Object.keys(config.wildcardDirectories), ...sources], []);
}

function buildTypes(name, entries) {
  const { ts, emit, options } = loadTypeScript();
  const program = ts.createProgram(entries, { ...options, emitDeclarationOnly: true });
  const read = program.getSourceFiles().map(({ fileName }) => fileName);
  record(name, read.filter(isOurs), emit(program));
}

/** The sources behind `exports` in package.json. */
function entryPoints() {
  const features = fs.readdirSync('src/features');
  return Object.values(JSON.parse(fs.readFileSync('package.json', 'utf8')).exports)
    .flatMap(({ types }) => types?.replace(/^\.\/dist\/(.*)\.d\.ts$/, '$1.ts') ?? [])
    .flatMap((path) => (path.includes('*') ? features.map((it) => path.replace('*', it)) : path))
    .filter((path) => fs.existsSync(path));
}

async function buildPlayground() {
  const { build } = await import('esbuild');
  const { metafile } = await build({
    entryPoints: { playground: 'playground/main.tsx' },
    outdir: 'dist/playground',
    bundle: true,
    minify: true,
    format: 'esm',
    logLevel: 'error',
    metafile: true,
  });
  const read = Object.keys(metafile.inputs).filter((path) => isOurs(path) && fs.existsSync(path));
  const inputs = ['playground', 'playground/tsconfig.json', ...read];
  record('playground', inputs, Object.keys(metafile.outputs));
}

// Each source file is a step too, named by its path.
const isCompiled = ([path]) => !before[path] || keep(path);
if (!keep('server') || !before.server.inputs.every(isCompiled)) buildServer();
if (isFork) {
  if (!keep('types')) buildTypes('types', ['src/index.ts']);
  if (!keep('all types') && process.argv.includes('--types'))
    buildTypes('all types', entryPoints());
  if (!keep('playground')) await buildPlayground();
  fs.chmodSync('dist/src/cli/main.js', 0o755);
}

// Migrations are found by listing their folder, so a deleted source must not live on in dist.
const built = new Set(Object.values(steps).flatMap(({ outputs }) => outputs.map(([path]) => path)));
for (const path of ['src', 'migrations', 'scripts', 'testing'].flatMap((it) =>
  filesIn(join('dist', it)),
)) {
  if (/\.(js|js\.map|d\.ts)$/.test(path) && !built.has(path)) fs.rmSync(path);
}
fs.writeFileSync(RECORD, JSON.stringify({ setup, steps }));
