// The command line of a fork that has a span of its own, and is careless with values.

import { AsyncResource } from 'node:async_hooks';
import { trace } from '@opentelemetry/api';
import { features } from '../../../src/app.ts';
import { enqueue, inTransaction, SYSTEM } from '../../../src/platform/index.ts';

const job = {
  name: 'careless',
  concurrency: 1,
  maxAttempts: 1,
  async run({ database, logger }, payload) {
    logger.info({ payload }, 'the careless job runs');
    // PostgreSQL quotes the value in its error.
    await database.acrossTenants.rows(`SELECT '${payload.value}'::int`);
  },
};

const route = (path, handle) => ({ method: 'POST', path, isPublic: true, handle });

features.push({
  jobs: [job],
  routes: [
    route('/careless/:value', async (platform, { params: { value } }) => {
      await inTransaction(platform, { author: SYSTEM }, (ctx) =>
        enqueue(ctx, job, [{ payload: { value } }]),
      );
      throw new Error(`Cannot use ${value}`);
    }),
    route('/columns/:name', (platform, { params: { name } }, reply) => {
      const { acrossTenants } = platform.database;
      const leftBehind = AsyncResource.bind(
        () => void acrossTenants.rows('SELECT now() AS too_late'),
      );
      reply.raw.once('close', leftBehind);
      return trace.getTracer('fork').startActiveSpan('own work', async (span) => {
        for (const step of ['first', 'second']) {
          await acrossTenants.rows(`SELECT pg_sleep(0.005) AS ${step}_${name}`);
        }
        span.end();
        return {};
      });
    }),
  ],
});

await import('../../../src/cli/main.ts');
