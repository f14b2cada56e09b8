import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { freePort } from '../src/platform/db/embedded/cluster.ts';
import { eventually } from '../test/support/eventually.ts';

const cliOf = (checkout) => resolve(checkout, 'dist/src/cli/main.js');
export const CLI = cliOf('.');

/** The folder of another built checkout, to measure in the same run. */
export const BASELINE = process.env.BENCH_BASELINE;

/** As `npm start` and the Dockerfile have it. It is the default of Node.js 20. */
const HEAP = ['--max-semi-space-size=16'];

/** Starts a server as a process of its own, and waits for its /readyz. */
async function start(teardown, args, env) {
  const startedAt = performance.now();
  const child = spawn(process.execPath, args, {
    env,
    cwd: tmpdir(),
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));
  const exited = once(child, 'exit');
  const stop = () => (child.kill(), exited);
  teardown.add(stop);

  const url = `http://127.0.0.1:${env.PORT}`;
  await eventually(async () => {
    if (child.exitCode === null && !(await fetch(`${url}/readyz`)).ok)
      throw new Error('Not ready.');
  });
  if (child.exitCode !== null) throw new Error(`${args.join(' ')} did not start:\n${errors}`);
  const memoryMb = () => Number(execFileSync('ps', ['-o', 'rss=', '-p', child.pid])) / 1024;
  return { url, pid: child.pid, stop, memoryMb, readyMs: performance.now() - startedAt };
}

export async function startPeer(teardown, args, settings = {}) {
  const env = { NODE_ENV: 'production', PORT: String(await freePort()), ...settings };
  return start(teardown, args, env);
}

/** The built product in production mode, with logs, metrics and worker on, and rate limits off. */
export async function tenantry(teardown, databaseUrl, settings = {}, checkout = '.') {
  const cli = cliOf(checkout);
  const PORT = String(await freePort());
  const secret = randomBytes(32).toString('hex');
  const env = {
    NODE_ENV: 'production',
    PORT,
    PUBLIC_URL: `http://127.0.0.1:${PORT}`,
    DATABASE_URL: databaseUrl,
    APP_SECRET: secret,
    METRICS_TOKEN: secret,
    // Required in production. No workload sends mail.
    SMTP_URL: `smtp://127.0.0.1:${await freePort()}`,
    RATE_LIMIT: 'off',
    ...settings,
  };

  async function roundTrips() {
    const headers = { authorization: `Bearer ${secret}` };
    const metrics = await (await fetch(`${env.PUBLIC_URL}/metrics`, { headers })).text();
    return Number(/^tenantry_db_round_trips_total (\d+)/m.exec(metrics)[1]);
  }

  return {
    import(data) {
      const folder = mkdtempSync(join(tmpdir(), 'tenantry-bench-'));
      teardown.add(() => rmSync(folder, { recursive: true }));
      writeFileSync(join(folder, 'data.json'), JSON.stringify(data));
      execFileSync(process.execPath, [cli, 'import', 'data.json'], {
        env,
        cwd: folder,
        stdio: 'pipe',
      });
    },
    async serve(program = [cli]) {
      const server = await start(teardown, [...HEAP, ...program, 'serve'], env);
      return { ...server, roundTrips, config: { graphqlUrl: `${server.url}/graphql` } };
    },
  };
}
