// Installs what is missing, starts the API unless one answers already, and serves the console.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const here = import.meta.dirname;
const root = join(here, '../..');

function fail(message) {
  console.error(message);
  process.exit(1);
}

function npm(command, cwd) {
  const { status } = spawnSync(`npm ${command}`, { cwd, shell: true, stdio: 'inherit' });
  if (status !== 0) fail(`"npm ${command}" failed in ${cwd}.`);
}

function install(folder) {
  if (spawnSync('npm ls --include=dev', { cwd: folder, shell: true }).status === 0) return;
  console.log(`Installing the packages of ${folder}`);
  npm('ci --include=dev --loglevel=error', folder);
}

const answers = (url) =>
  fetch(`${url}/readyz`, { signal: AbortSignal.timeout(2000) }).then(
    ({ ok }) => ok,
    () => false,
  );

async function startApi(url) {
  const { hostname, port } = new URL(url);
  if (hostname !== 'localhost' || !port) fail(`No API answers at ${url}.`);
  install(root);
  npm('run --silent build', root);
  const api = spawn(process.execPath, ['dist/src/cli/main.js', 'serve'], {
    cwd: root,
    env: { LOG_LEVEL: 'warn', ...process.env, PORT: port },
    stdio: 'inherit',
  });
  process.on('exit', () => api.kill());
  // The API has a database to stop, so it is the one to say when all is over.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => api.kill());
  once(api, 'exit').then(([code]) => process.exit(code ?? 1));
  while (!(await answers(url))) await sleep(200);
}

install(here);
const { createServer, loadEnv } = await import('vite');
const apiUrl = loadEnv('development', here).VITE_API_URL ?? 'http://localhost:4000';
if (!(await answers(apiUrl))) await startApi(apiUrl);

const server = await createServer({ root: here, clearScreen: false });
await server.listen().catch((error) => fail(error.message));

const [user] = JSON.parse(readFileSync(join(here, '../demo-tenants.json'), 'utf8')).users;
console.log(`\nThe console is at ${server.resolvedUrls.local[0]}`);
console.log(`With the demo data, sign in as ${user.email} with ${user.password}\n`);
