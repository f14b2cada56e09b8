import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unprivilegedUser } from '../../../src/platform/db/embedded/binaries.ts';
import { runSql } from '../../support/database.ts';
import { eventually } from '../../support/eventually.ts';
import { freePort } from '../../support/ports.ts';

/** PgBouncer in transaction mode in front of that database. Returns the URL that leads through it. */
export async function startPgBouncer(teardown, directUrl, { serverConnections }) {
  const { hostname, port, username, password } = new URL(directUrl);
  const pooled = Object.assign(new URL(directUrl), { port: await freePort() });
  const folder = await mkdtemp(join(tmpdir(), 'tenantry-pgbouncer-'));
  teardown.add(() => rm(folder, { recursive: true, force: true }));
  await chmod(folder, 0o755);
  await writeFile(join(folder, 'users.txt'), `"${username}" "${password}"\n`);
  await writeFile(
    join(folder, 'pgbouncer.ini'),
    `[databases]
* = host=${hostname} port=${port}

[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${pooled.port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users.txt
pool_mode = transaction
default_pool_size = ${serverConnections}
`,
  );

  const pgbouncer = spawn('pgbouncer', ['pgbouncer.ini'], {
    ...unprivilegedUser,
    cwd: folder,
    // Debian installs it outside an ordinary user's PATH.
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: 'ignore',
  });
  await once(pgbouncer, 'spawn').catch((cause) => {
    throw new Error('This test needs PgBouncer: apt-get install pgbouncer', { cause });
  });
  const exited = once(pgbouncer, 'exit');
  teardown.add(() => pgbouncer.kill() && exited);
  await eventually(() => runSql(pooled.href, 'SELECT 1'));
  return pooled.href;
}
