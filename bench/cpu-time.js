// CPU time as Linux counts it. A profile would book PostgreSQL's time on a shared core to Node's writes.

import { existsSync, readFileSync } from 'node:fs';
import { runSql } from '../test/support/database.ts';

const MS_PER_TICK = 10;

/** The fields of proc_pid_stat(5) from the third on. */
function statOf(pid) {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  const [, parent, ...rest] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [user, system, endedUser, endedSystem] = rest.slice(9, 13).map(Number);
  return { parent, ms: (user + system + endedUser + endedSystem) * MS_PER_TICK };
}

function msOf(pid) {
  try {
    return statOf(pid).ms;
  } catch {
    // It has just ended, and its time is now its parent's.
    return 0;
  }
}

/** Milliseconds so far, of the server with all its threads and of all of PostgreSQL's processes. */
export async function cpuTime(server) {
  if (!existsSync('/proc/self/stat')) return { node: NaN, postgres: NaN };
  const processes = await runSql(
    process.env.TEST_POSTGRES_URL,
    'SELECT pid, backend_type FROM pg_stat_activity',
  );
  const checkpointer = processes.find(({ backend_type }) => backend_type === 'checkpointer');
  const pids = [...processes.map(({ pid }) => pid), statOf(checkpointer.pid).parent];
  return { node: msOf(server.pid), postgres: pids.reduce((sum, pid) => sum + msOf(pid), 0) };
}
