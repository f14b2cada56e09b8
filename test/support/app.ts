import pg from 'pg';
import { features, openApp, serveApp } from '../../src/app.ts';
import { loadConfig } from '../../src/config.ts';
import { importData } from '../../src/features/import/import.service.ts';
import { inTransaction, SYSTEM } from '../../src/platform/context.ts';
import { traitsOf } from '../../src/platform/db/sql-traits.ts';
import { enqueue } from '../../src/platform/jobs/job.ts';
import { createLogger } from '../../src/platform/runtime/logger.ts';
import { Teardown } from '../../src/platform/runtime/teardown.ts';
import { Api } from './api.ts';
import { copyMigratedDatabase, runSql } from './database.ts';
import { eventually } from './eventually.ts';
import { freePort } from './ports.ts';

export const APP_SECRET = 'a secret that only the tests ever use';

const running = new Set();

/** Starts the real server on loopback, by default on a new database with the demo tenants. */
export async function startApp({ env = {}, extraFeatures = [] } = {}) {
  const settings = {
    APP_SECRET,
    RATE_LIMIT: 'off',
    DATABASE_URL: env.DATABASE_URL ?? (await copyMigratedDatabase()),
    ...env,
    PORT: env.PORT ?? String(await freePort()),
  };
  const allFeatures = [...features, ...extraFeatures];
  const config = loadConfig(settings, allFeatures);
  const logs = [];
  const logger = createLogger(config, { write: (line) => logs.push(JSON.parse(line)) });
  const teardown = new Teardown();
  try {
    const options = { features: allFeatures, logger };
    const platform = await openApp(config, teardown, options);
    await serveApp(platform, teardown);
    const url = `http://localhost:${config.PORT}`;
    // Kept open, because a new connection takes longer than most statements.
    const pool = new pg.Pool({ connectionString: config.DATABASE_URL, idleTimeoutMillis: 1_000 });
    pool.on('error', () => undefined);
    teardown.add(() => pool.end());
    running.add(platform);
    teardown.add(() => running.delete(platform));
    return {
      url,
      config,
      platform,
      logs,
      api: (token = undefined, headers = {}) => new Api(`${url}/graphql`, token, headers),
      /** SQL as the tables' owner, past row-level security. */
      async sql(text, values = []) {
        if (pool.ending) return runSql(config.DATABASE_URL, text, values);
        const { rows } = await pool.query(text, values);
        // By itself, an instance takes up to half a second to notice a changed table.
        if (traitsOf(text).outdatesPrepared) {
          for (const { database } of running) database.session?.doubt();
        }
        return rows;
      },
      import: (data) => inTransaction(platform, { author: SYSTEM }, (ctx) => importData(ctx, data)),
      /** Runs a job now, as its schedule would, and waits for it and for the jobs that it queues. */
      async runJob(job, payload = {}) {
        await inTransaction(platform, { author: SYSTEM }, (ctx) =>
          enqueue(ctx, job, [{ payload }]),
        );
        const sql = 'SELECT last_error FROM graphile_worker.jobs WHERE task_identifier = $1';
        await eventually(async () => {
          expect(await runSql(config.DATABASE_URL, sql, [job.name])).toEqual([]);
        });
      },
      /** A second instance on the same database, as behind one load balancer. */
      startTwin: (more = {}) =>
        startApp({
          env: { ...settings, PUBLIC_URL: config.PUBLIC_URL, PORT: undefined, ...more },
          extraFeatures,
        }),
      stop: () => teardown.run(),
    };
  } catch (error) {
    await teardown.run();
    throw error;
  }
}

/** One app for all tests of a file or a describe block. The object is filled before they run. */
export function useApp(options = {}) {
  const app = {};
  beforeAll(async () => {
    Object.assign(app, await startApp(typeof options === 'function' ? await options() : options));
  });
  afterAll(() => app.stop?.());
  return app;
}
