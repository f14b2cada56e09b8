import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { jest } from '@jest/globals';
import { features } from '../../src/app.ts';
import { createDatabase, runSql } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { freePort } from '../support/ports.ts';
import { useWorkspaces } from '../support/process.ts';

jest.setTimeout(480_000);
const newWorkspace = useWorkspaces();

const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const PEERS = manifest.peerDependencies ?? {};
const MAIN = 'src/cli/main.ts';
/** A line of the welcome. */
const SERVING = '  Issuer  ';

/** A project with the core alone, on a copy of this package that has none of its peers. */
function newProject() {
  const workspace = newWorkspace();
  const at = (path) => {
    fs.mkdirSync(dirname(join(workspace.folder, path)), { recursive: true });
    return join(workspace.folder, path);
  };
  const write = (path, content) => fs.writeFileSync(at(path), content);
  for (const name of [...Object.keys(manifest.dependencies), 'tsx']) {
    fs.symlinkSync(resolve('node_modules', name), at(`node_modules/${name}`));
  }
  for (const name of ['src', 'client', 'migrations', 'scripts']) {
    const copy = at(`node_modules/tenantry/dist/${name}`);
    fs.cpSync(join(process.env.TEST_BUILD, name), copy, { recursive: true });
  }
  for (const name of ['assets', 'examples']) {
    fs.symlinkSync(resolve(name), at(`node_modules/tenantry/${name}`));
  }
  write('node_modules/tenantry/package.json', JSON.stringify(manifest));
  write('package.json', JSON.stringify({ type: 'module', scripts: { dev: manifest.scripts.dev } }));
  write(
    'src/app.ts',
    `import { defineApp } from 'tenantry/app';
     import * as features from 'tenantry/features/core';
     export const app = defineApp({ features, migrations: new URL('../migrations/', import.meta.url) });`,
  );
  write(
    MAIN,
    `import { runCli } from 'tenantry/app';
     await runCli('acme', async () => (await import('../app.ts')).app);`,
  );
  /** Runs a script of the package in place of the project's command line. */
  const runOurs = (path, args) => {
    workspace.main = at(`node_modules/tenantry/dist/${path}`);
    const { exited } = workspace.spawn(args);
    workspace.main = at(MAIN);
    return exited;
  };
  return Object.assign(workspace, { main: at(MAIN), at, write, runOurs });
}

test('each feature names the peer dependencies that it loads', async () => {
  for (const entry of fs.readdirSync('src/features', { withFileTypes: true })) {
    if (!entry.isDirectory()) continue;
    const folder = resolve('src/features', entry.name);
    const source = fs
      .readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => fs.readFileSync(join(folder, file), 'utf8'))
      .join();
    const loaded = Object.keys(PEERS).filter((name) =>
      new RegExp(`(from |import\\(|url\\)(\\.resolve)?\\()'${name}['/]`).test(source),
    );
    if (loaded.length === 0) continue;
    const exported = Object.values(await import(join(folder, 'index.ts')));
    const named = exported.flatMap(({ libraries = [] }) => libraries);
    expect([entry.name, named]).toEqual([entry.name, expect.arrayContaining(loaded)]);
  }
});

test('the core serves without the libraries of the other features, and refuses to do their work', async () => {
  const project = newProject();
  const env = { DATABASE_URL: await createDatabase() };
  expect((await (await project.serve(env)).stop()).code).toBe(0);

  const refusal = (text) => ({ code: 1, output: expect.stringMatching(`${text}.*\n$`) });
  project.write('members.csv', 'email,name\n');
  expect(await project.run(['import', 'members.csv'], env)).toEqual(refusal('add csvImport'));
  expect(await project.run(['import', '--from', 'clerk', 'members.csv'], env)).toEqual(
    refusal('add vendorImport'),
  );
  const traced = { ...env, OTEL_EXPORTER_OTLP_ENDPOINT: `http://localhost:${await freePort()}` };
  expect(await project.run(['migrate'], traced)).toEqual(refusal('tracing is not in the list'));
});

test('a listed feature without its libraries stops the start with the command to install them', async () => {
  const project = newProject();
  const peerDependencies = { ...PEERS, 'fixture-peer': '^1.2.3' };
  project.write(
    'node_modules/tenantry/package.json',
    JSON.stringify({ ...manifest, peerDependencies }),
  );
  project.write(
    'src/app.ts',
    `import { app as ours } from '../node_modules/tenantry/dist/src/app.js';
     export const app = { features: [...ours.features, { libraries: ['fixture-peer', 'fixture-own', 'zod'] }] };`,
  );
  const ranges = [...new Set(features.flatMap(({ libraries = [] }) => libraries)), 'fixture-peer']
    .filter((name) => name in peerDependencies)
    .map((name) => `"${name}@${peerDependencies[name]}"`);
  for (const command of [['serve'], ['import', resolve('examples/members.csv')]]) {
    expect(await project.run(command)).toEqual({
      code: 1,
      output: `The listed features need libraries that are not installed. Run:\n  npm install ${ranges.join(' ')} fixture-own\n`,
    });
  }
});

test("a second copy of graphql stops a project's own app, and not one that has no code there", async () => {
  const project = newProject();
  const env = { DATABASE_URL: await createDatabase() };
  fs.renameSync(
    project.at('node_modules/graphql'),
    project.at('node_modules/tenantry/node_modules/graphql'),
  );
  project.write('node_modules/graphql/package.json', '{}');
  expect(await project.run(['migrate'], env)).toEqual({
    code: 1,
    output: expect.stringMatching(/one copy of graphql, .*\n {2}npm install "graphql@/),
  });
  const app = fs.readFileSync(project.at('src/app.ts'), 'utf8');
  project.write('src/app.ts', app.replace(/, migrations: .*/, '});'));
  expect(await project.run(['migrate'], env)).toMatchObject({ code: 0 });
});

describe('`npm run dev`', () => {
  /** In a process group of its own, as in a terminal. */
  async function startDev(project, env = {}) {
    const PORT = String(await freePort());
    const npm = spawn('npm', ['run', 'dev'], {
      cwd: project.folder,
      env: {
        PATH: process.env.PATH,
        HOME: project.folder,
        npm_config_update_notifier: 'false',
        PORT,
        ...env,
      },
      detached: true,
    });
    const closed = once(npm, 'close');
    const stop = () => {
      if (npm.exitCode === null && npm.signalCode === null) process.kill(-npm.pid, 'SIGINT');
      return closed;
    };
    project.processes.push({ stop });
    let output = '';
    for (const stream of [npm.stdout, npm.stderr]) stream.on('data', (text) => (output += text));
    /** Waits for the text, and forgets what came up to it. */
    async function says(text) {
      await eventually(() => expect(output).toContain(text), { timeoutMs: 90_000 });
      output = output.slice(output.indexOf(text) + text.length);
    }
    return { npm, closed, stop, says };
  }

  const migration = (number, sql) => `export class Own${number} {
    async up(queryRunner) { await queryRunner.query(${JSON.stringify(sql)}); }
  }`;

  test('runs a new migration, also after a failed start, and waits with a draft', async () => {
    const project = newProject();
    const DATABASE_URL = await createDatabase();
    const ran = async () => {
      const sql = `SELECT name FROM migrations WHERE name ~ '^(Own|ByHand)' ORDER BY id`;
      return (await runSql(DATABASE_URL, sql)).map(({ name }) => name.replace(/\d{12}/, ''));
    };
    const dev = await startDev(project, { DATABASE_URL });
    await dev.says(SERVING);
    project.write('migrations/4000000000002-own.ts', migration(4000000000002, 'DROP SEQUENCE own'));
    await dev.says('sequence "own" does not exist');
    project.write(
      'migrations/4000000000001-own.ts',
      migration(4000000000001, 'CREATE SEQUENCE own'),
    );
    await dev.says(SERVING);
    expect(await ran()).toEqual(['Own1', 'Own2']);

    fs.symlinkSync(resolve('node_modules/prettier'), project.at('node_modules/prettier'));
    await project.runOurs('scripts/new-migration.js', ['by-hand', '--empty']);
    await dev.says('ByHand4000000000003 is a draft');
    await dev.says(SERVING);
    project.write('migrations/4000000000004-own.ts', migration(4000000000004, 'SELECT'));
    await dev.says('is a draft');
    await dev.says(SERVING);
    expect(await ran()).toEqual(['Own1', 'Own2']);

    const draft = project.at('migrations/4000000000003-by-hand.ts');
    fs.writeFileSync(draft, fs.readFileSync(draft, 'utf8').replace(/.*isDraft.*\n/, ''));
    await dev.says(SERVING);
    expect(await ran()).toEqual(['Own1', 'Own2', 'ByHand3', 'Own4']);

    await project.runOurs('scripts/new-migration.js', ['by-hand', '--empty']);
    await dev.says('is a draft');
    await dev.says(SERVING);
    await project.run(['migrate'], { DATABASE_URL });
    expect((await ran()).at(-1)).toBe('ByHand5');
  });

  test.each([
    ['Ctrl-C', (dev) => dev.stop()],
    ['SIGTERM', (dev) => dev.npm.kill('SIGTERM')],
  ])('leaves no PostgreSQL behind after %s', async (_how, stop) => {
    const project = newProject();
    const dev = await startDev(project);
    await dev.says(SERVING);
    expect(project.postgresPid()).toBeDefined();
    await stop(dev);
    await dev.closed;
    expect(project.postgresPid()).toBeUndefined();
  });
});
