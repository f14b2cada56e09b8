import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';

const LOCK = `hashtextextended('embedded', 0)`;
const RETURN_EVERY_MS = 200;

/** A shared lock that says "this process uses the server", taken again whenever it is lost. */
export class Presence {
  #client: pg.Client | undefined;
  #hasLeft = false;
  #wasLost = false;

  async enter(url: string): Promise<void> {
    const client = await connect(url);
    try {
      await client.query(`SET idle_session_timeout = 0; SELECT pg_advisory_lock_shared(${LOCK})`);
    } catch (error) {
      await client.end();
      throw error;
    }
    if (this.#hasLeft) return client.end();
    this.#client = client.once('end', () => void this.#return(url));
  }

  async leave(): Promise<void> {
    this.#hasLeft = true;
    await this.#client?.end();
  }

  /** After leaving: runs the work if no process is present, and keeps newcomers waiting meanwhile. */
  async ifDeserted(url: string, work: () => Promise<void>): Promise<void> {
    const client = await connect(url);
    try {
      // What ended our lock may have ended the others' too, so they get time to return.
      if (this.#wasLost) await sleep(5 * RETURN_EVERY_MS);
      const { rowCount } = await client.query(`SELECT WHERE pg_try_advisory_lock(${LOCK})`);
      if (rowCount) await work();
    } finally {
      await client.end();
    }
  }

  /** When one of its processes crashes, PostgreSQL ends every connection, and then goes on. */
  async #return(url: string): Promise<void> {
    if (this.#hasLeft) return;
    this.#wasLost = true;
    await sleep(RETURN_EVERY_MS, undefined, { ref: false });
    await this.enter(url).catch(() => void this.#return(url));
  }
}

async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(url);
  // Stopping the server ends this connection too, which is no fault.
  client.on('error', () => undefined);
  await client.connect();
  return client;
}
