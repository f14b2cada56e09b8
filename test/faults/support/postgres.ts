import { chmod, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findBinaries } from '../../../src/platform/db/embedded/binaries.ts';
import { Cluster, DATABASE_USER } from '../../../src/platform/db/embedded/cluster.ts';
import { freePort } from '../../support/ports.ts';

/** A PostgreSQL that a test may stop, and that comes back on the same port. */
export async function startPostgres(teardown) {
  const folder = await mkdtemp(join(tmpdir(), 'tenantry-faults-'));
  teardown.add(() => rm(folder, { recursive: true, force: true }));
  await chmod(folder, 0o755);
  const binaries = await findBinaries();
  teardown.add(() => binaries.dispose());
  const cluster = new Cluster(join(folder, 'data'), binaries);
  await cluster.createIfMissing('password');

  const port = await freePort();
  const options = ['-l', 'server.log', '-o', `-h 127.0.0.1 -p ${port} -c unix_socket_directories=`];
  const control = (...args) => binaries.run('pg_ctl', cluster.folder, args);
  const postgres = {
    url: `postgres://${DATABASE_USER}:password@127.0.0.1:${port}/postgres`,
    start: () => control('start', ...options),
    stop: () => control('stop', '--mode=fast'),
    restart: (mode) => control('restart', `--mode=${mode}`, ...options),
  };
  await postgres.start();
  teardown.add(async () => (await cluster.port()) && postgres.stop());
  return postgres;
}
