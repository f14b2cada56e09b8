import pg from 'pg';
import type { Logger } from '../runtime/logger.ts';
import { CONNECTION_WAIT_MS } from './connections.ts';

/** One connection that waits for a NOTIFY channel. It misses what is sent while it is down. */
export class Listener {
  #client: pg.Client | undefined;

  constructor(
    private readonly directUrl: string,
    private readonly channel: string,
    private readonly onPayload: (payload: string) => void,
    private readonly logger: Logger,
  ) {}

  /** Connects, unless it is connected. Call it now and then: it also finds a dead connection. */
  async ensure(): Promise<void> {
    const isNew = !this.#client;
    const client = (this.#client ??= this.#createClient());
    try {
      if (isNew) await client.connect();
      // After a failover the old primary may stay up, with nothing more to tell.
      const { rowCount } = await client.query(
        `SELECT WHERE current_setting('transaction_read_only')::boolean`,
      );
      if (rowCount) throw new Error('The database is read-only.');
      await client.query(`LISTEN ${this.channel}`);
    } catch (err) {
      this.logger.warn({ err }, 'not listening for events');
      await this.close();
    }
  }

  async close(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await client?.end();
  }

  #createClient(): pg.Client {
    const client = new pg.Client({
      connectionString: this.directUrl,
      application_name: 'tenantry-listener',
      connectionTimeoutMillis: CONNECTION_WAIT_MS,
      query_timeout: CONNECTION_WAIT_MS,
    });
    client.on('error', (err) =>
      this.logger.warn({ err }, 'the event listener lost its connection'),
    );
    return client.on('notification', ({ payload }) => this.onPayload(payload ?? ''));
  }
}
