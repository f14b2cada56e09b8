import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../src/platform/db/embedded/cluster.ts';

const ROUNDS = 3;
const GIVE_UP_MS = 180_000;

async function timeStart(DATA_DIR, teardown) {
  const PORT = String(await freePort());
  const startedAt = performance.now();
  const npm = spawn('npm', ['start', '--silent'], {
    // Empty values, so that a .env cannot point this at a real database.
    env: { ...process.env, DATA_DIR, PORT, DATABASE_URL: '', DATABASE_DIRECT_URL: '' },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let errors = '';
  npm.stderr.on('data', (text) => (errors += text));
  const exited = once(npm, 'exit');
  function stop() {
    npm.kill();
    return exited;
  }
  teardown.add(stop);

  while (!(await fetch(`http://localhost:${PORT}/readyz`).catch(() => undefined))?.ok) {
    if (npm.exitCode !== null || performance.now() - startedAt > GIVE_UP_MS) {
      throw new Error(`The server did not start:\n${errors}`);
    }
    await sleep(50);
  }
  const seconds = (performance.now() - startedAt) / 1000;
  await stop();
  return seconds;
}

/** From `npm start` until /readyz answers, with the embedded PostgreSQL stopped in between. */
export async function start(teardown) {
  const folder = mkdtempSync(join(tmpdir(), 'tenantry-bench-'));
  teardown.add(() => rmSync(folder, { recursive: true }));
  const first = await timeStart(folder, teardown);
  const later = [];
  for (let round = 0; round < ROUNDS; round += 1) later.push(await timeStart(folder, teardown));
  const median = later.sort((a, b) => a - b)[(ROUNDS - 1) / 2];
  console.log('\n| With a new database, s | With nothing changed, s | Load |');
  console.log('| --- | --- | --- |');
  console.log(`| ${[first, median, loadavg()[0]].map((it) => it.toFixed(1)).join(' | ')} |`);
}
