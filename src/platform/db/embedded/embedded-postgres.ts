import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SetupError } from '../../errors.ts';
import { keptSecret } from '../../secrets/kept-secret.ts';
import { findBinaries } from './binaries.ts';
import { Cluster, DATABASE_USER } from './cluster.ts';
import { Presence } from './presence.ts';

const ATTEMPTS = 20;

export interface EmbeddedPostgres {
  url: string;
  /** Stops the server, unless another process still uses it. */
  release(): Promise<void>;
}

/**
 * Starts the PostgreSQL under DATA_DIR, or joins it if it runs: beside a server, or left behind by
 * one that was killed. Each user holds a shared lock, and the last one out stops it.
 */
export async function useEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const password = await keptSecret(dataDir, 'postgres-password');
  const binaries = await findBinaries();
  const cluster = new Cluster(join(dataDir, 'postgres'), binaries);
  const urlAt = (port?: number) =>
    `postgres://${DATABASE_USER}:${password}@127.0.0.1:${port}/postgres`;
  const presence = new Presence();
  let hasStarted = false;

  async function enter() {
    if ((await cluster.port()) === undefined) {
      await cluster.start();
      hasStarted = true;
    }
    const url = urlAt(await cluster.port());
    await presence.enter(url);
    return url;
  }

  async function release() {
    await presence.leave();
    await withRetries(async () => {
      // Read anew, because another process may have started the server again since.
      const port = await cluster.port();
      if (port) await presence.ifDeserted(urlAt(port), () => cluster.stop());
    });
    // A server that we started, and leave to others, still loads its libraries from these files.
    if (!hasStarted || !(await cluster.port())) await binaries.dispose();
  }

  try {
    await cluster.createIfMissing(password);
    return { url: await withRetries(enter), release };
  } catch (error) {
    await binaries.dispose();
    throw new SetupError(
      `The embedded PostgreSQL in ${cluster.folder} did not start: ${messageOf(error)}`,
      await cluster.lastLogLines(),
    );
  }
}

/** The server may be starting or stopping for another process, or recovering from a crash. */
async function withRetries<Result>(work: () => Promise<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt += 1) {
    try {
      return await work();
    } catch (error) {
      if (attempt === ATTEMPTS) throw error;
      await sleep(500);
    }
  }
}
