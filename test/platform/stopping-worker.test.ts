import { setTimeout as sleep } from 'node:timers/promises';
import { enqueue, inTransaction, SYSTEM } from '../../src/platform/index.ts';
import { startApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';

// Jest fails a test for an exception in a timer. In a real process, that would end the draining.
test('a job of a named queue can end while the worker waits for another to stop', async () => {
  const [begun, ended] = [[], []];
  async function run(_platform, { ms }) {
    begun.push(ms);
    await sleep(ms);
    ended.push(ms);
  }
  const job = { name: 'slow', concurrency: 2, maxAttempts: 1, run };
  const app = await startApp({ extraFeatures: [{ jobs: [job] }] });
  await inTransaction(app.platform, { author: SYSTEM }, (ctx) =>
    enqueue(ctx, job, [{ payload: { ms: 1_000 }, queue: 'first' }, { payload: { ms: 1_500 } }]),
  );
  await eventually(() => expect(begun).toHaveLength(2));
  await app.stop();
  expect(ended.toSorted()).toEqual([1_000, 1_500]);
});
