import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { messageOf, SetupError } from '../../errors.ts';
import { keptSecret } from '../../secrets/kept-secret.ts';
import { findBinaries } from './binaries.ts';
import { Cluster, DATABASE_USER } from './cluster.ts';

const START_ATTEMPTS = 20;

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
  try {
    await cluster.createIfMissing(password);
    const { url, presence } = await connectWithRetries(cluster, password);
    return {
      url,
      async release() {
        const isLast = await isOnlyUser(presence);
        if (isLast && (await cluster.port())) await cluster.stop();
        await presence.end();
        await binaries.dispose();
      },
    };
  } catch (error) {
    await binaries.dispose();
    throw new SetupError(
      `The embedded PostgreSQL in ${cluster.folder} did not start: ${messageOf(error)}`,
      await cluster.lastLogLines(),
    );
  }
}

/** The server may be starting or stopping for another process, or recovering from a crash. */
async function connectWithRetries(cluster: Cluster, password: string) {
  for (let attempt = 1; ; attempt += 1) {
    try {
      if ((await cluster.port()) === undefined) await cluster.start();
      const url = `postgres://${DATABASE_USER}:${password}@127.0.0.1:${await cluster.port()}/postgres`;
      const presence = new pg.Client(url);
      // Stopping the server ends this connection too, which is no fault.
      presence.on('error', () => undefined);
      await presence.connect();
      await presence.query(`SELECT pg_advisory_lock_shared(hashtextextended('embedded', 0))`);
      return { url, presence };
    } catch (error) {
      if (attempt === START_ATTEMPTS) throw error;
      await sleep(500);
    }
  }
}

async function isOnlyUser(presence: pg.Client): Promise<boolean> {
  try {
    await presence.query('SELECT pg_advisory_unlock_all()');
    const { rows } = await presence.query<{ alone: boolean }>(
      `SELECT pg_try_advisory_lock(hashtextextended('embedded', 0)) AS alone`,
    );
    return rows[0]?.alone === true;
  } catch {
    // A server crash ended everyone's lock, so nobody else can claim to be using it.
    return true;
  }
}
