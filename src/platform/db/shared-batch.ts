import DataLoader from 'dataloader';

/**
 * Lets lookups that start together, for whichever requests, share one statement. Nothing is
 * remembered: every answer is read after it was asked for, so it is as fresh as a lookup of its own.
 */
export function sharedBatch<Key, Value>(
  readMany: (keys: readonly Key[]) => Promise<Value[]>,
): (key: Key) => Promise<Value> {
  const loader = new DataLoader(readMany, {
    cache: false,
    maxBatchSize: 500,
    // After the event loop has taken in all requests that are waiting, not just the current one.
    batchScheduleFn: setImmediate,
  });
  return (key) => loader.load(key);
}
