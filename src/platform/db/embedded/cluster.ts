import { existsSync } from 'node:fs';
import { chown, mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { once } from 'node:events';
import { join } from 'node:path';
import { unprivilegedUser, type Binaries } from './binaries.ts';

export const DATABASE_USER = 'tenantry';

/** A PostgreSQL data folder, and the server that runs on it. */
export class Cluster {
  constructor(
    readonly folder: string,
    private readonly binaries: Binaries,
  ) {}

  /** Built aside and moved into place, so an interrupted first start leaves nothing half made. */
  async createIfMissing(password: string): Promise<void> {
    if (existsSync(this.folder)) return;
    const draft = await mkdtemp(`${this.folder}-draft-`);
    const [data, passwordFile] = [join(draft, 'data'), join(draft, 'password')];
    try {
      await mkdir(data, { mode: 0o700 });
      await writeFile(passwordFile, password, { mode: 0o600 });
      for (const path of [draft, data, passwordFile]) {
        if (unprivilegedUser) await chown(path, unprivilegedUser.uid, unprivilegedUser.gid);
      }
      await this.binaries.run('initdb', data, [
        `--username=${DATABASE_USER}`,
        '--pwfile=../password',
        '--auth=scram-sha-256',
        '--encoding=UTF8',
        '--locale-provider=builtin',
        '--builtin-locale=C.UTF-8',
      ]);
      await rename(data, this.folder).catch((error: unknown) => {
        if (!existsSync(this.folder)) throw error;
      });
    } finally {
      await rm(draft, { recursive: true, force: true });
    }
  }

  /** The port of the server, if one is running. */
  async port(): Promise<number | undefined> {
    const [pid, , , port] = (await this.#read('postmaster.pid')).split('\n');
    if (!pid) return undefined;
    if (await isPostgres(Number(pid))) return Number(port);
    await rm(join(this.folder, 'postmaster.pid'), { force: true });
    return undefined;
  }

  async start(): Promise<void> {
    const options = `-h 127.0.0.1 -p ${await freePort()} -c unix_socket_directories=`;
    await this.binaries.run('pg_ctl', this.folder, ['start', '-l', 'server.log', '-o', options]);
  }

  async stop(): Promise<void> {
    await this.binaries.run('pg_ctl', this.folder, ['stop', '--mode=fast']);
  }

  async lastLogLines(): Promise<string[]> {
    return (await this.#read('server.log')).split('\n').filter(Boolean).slice(-5);
  }

  #read(file: string): Promise<string> {
    return readFile(join(this.folder, file), 'utf8').catch(() => '');
  }
}

/** After a crash the recorded pid may be gone, a zombie, or another program's by now. */
async function isPostgres(pid: number): Promise<boolean> {
  if (process.platform === 'linux') {
    const status = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => '');
    return /\(postgres\) [^Z]/.test(status);
  }
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
