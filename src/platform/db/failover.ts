import pg from 'pg';

/** SQLSTATE read_only_sql_transaction. After a failover, the old primary says it to every write. */
export const isReadOnlyError = (error: unknown): error is pg.DatabaseError =>
  error instanceof pg.DatabaseError && error.code === '25006';

/**
 * Returns the function that drops the pool's connections of that moment, so that new ones look the
 * host up again. One that is in use goes when it is released.
 */
export function renewable(pool: pg.Pool): () => void {
  const open = new Set<pg.PoolClient>();
  const stale = new WeakSet<pg.PoolClient>();
  pool.on('acquire', (client) => open.add(client));
  pool.on('remove', (client) => open.delete(client));
  pool.on('release', (_error, client) => {
    if (stale.has(client)) void client.end();
  });
  return () => {
    for (const client of open) stale.add(client);
    // The pool has no call to drop its idle connections, so each is taken and released.
    for (let idle = pool.idleCount; idle > 0; idle -= 1) {
      pool.connect((_error, client) => client?.release());
    }
  };
}
