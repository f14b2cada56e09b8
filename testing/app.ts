import 'reflect-metadata';
import { afterAll, beforeAll, expect } from '@jest/globals';
import pg from 'pg';
import { loadProjectApp } from '../scripts/project.ts';
import { importData } from '../src/features/import/import.service.ts';
import { inTransaction, SYSTEM, type Platform } from '../src/platform/context.ts';
import { traitsOf } from '../src/platform/db/sql-traits.ts';
import type { Feature } from '../src/platform/feature.ts';
import { enqueue, type Job } from '../src/platform/jobs/job.ts';
import { createLogger } from '../src/platform/runtime/logger.ts';
import { Teardown } from '../src/platform/runtime/teardown.ts';
import { parseConfig, type Config } from '../src/platform/settings/parse-config.ts';
import type { Environment } from '../src/platform/settings/settings.ts';
import { openApp } from '../src/server/open-app.ts';
import { serveApp } from '../src/server/serve-app.ts';
import { Api } from './api.ts';
import { copyMigratedDatabase, runSql } from './database.ts';
import { eventually } from './eventually.ts';
import { freePort } from './ports.ts';
import type { Unchecked } from './unchecked.ts';

export const APP_SECRET = 'a secret that only the tests ever use';

export const { features } = await loadProjectApp();

export interface TestAppOptions {
  /** Settings. Neither the environment nor `.env` is read. */
  env?: Environment;
  /** Features for this test alone, beside those that the app lists. */
  extraFeatures?: Feature[];
}

export interface TestApp {
  url: string;
  config: Config;
  platform: Platform;
  /** Every line that it has logged. */
  logs: Unchecked[];
  /** The GraphQL API with this token, or without any. */
  api: (token?: string, headers?: Record<string, string>) => Api;
  /** SQL as the tables' owner, past row-level security. */
  sql: <Row = Unchecked>(text: string, values?: unknown[]) => Promise<Row[]>;
  /** Loads data in the import format. */
  import: (data: object) => Promise<void>;
  /** Runs a job now, as its schedule would, and waits until none of its kind is queued. */
  runJob: <Payload>(job: Job<Payload>, payload?: Payload) => Promise<void>;
  /** A second instance on the same database, as behind one load balancer. */
  startTwin: (env?: Environment) => Promise<TestApp>;
  stop: () => Promise<void>;
}

const running = new Set<Platform>();

/** Starts the real server on loopback, by default on a new database with the demo tenants. */
export async function startApp(options: TestAppOptions = {}): Promise<TestApp> {
  const { env = {}, extraFeatures = [] } = options;
  const databaseUrl = env.DATABASE_URL ?? (await copyMigratedDatabase());
  const settings = {
    APP_SECRET,
    RATE_LIMIT: 'off',
    DATABASE_URL: databaseUrl,
    ...env,
    PORT: env.PORT ?? String(await freePort()),
  };
  const allFeatures = [...features, ...extraFeatures];
  const declared = allFeatures.flatMap((feature) => feature.settings ?? []);
  const config = parseConfig(settings, declared);
  const logs: Unchecked[] = [];
  const logger = createLogger(config, {
    write: (line) => logs.push(JSON.parse(line) as Unchecked),
  });
  const teardown = new Teardown();
  try {
    const platform = await openApp(config, teardown, { features: allFeatures, logger });
    await serveApp(platform, teardown);
    running.add(platform);
    teardown.add(() => running.delete(platform));
    const url = `http://localhost:${config.PORT}`;
    return {
      url,
      config,
      platform,
      logs,
      api: (token, headers) => new Api(`${url}/graphql`, token, headers),
      sql: sqlOn(databaseUrl, teardown),
      import: (data) => inTransaction(platform, { author: SYSTEM }, (ctx) => importData(ctx, data)),
      async runJob<Payload>(job: Job<Payload>, payload = {} as Payload) {
        await inTransaction(platform, { author: SYSTEM }, (ctx) =>
          enqueue(ctx, job, [{ payload }]),
        );
        const sql = 'SELECT last_error FROM graphile_worker.jobs WHERE task_identifier = $1';
        await eventually(async () => {
          expect(await runSql(databaseUrl, sql, [job.name])).toEqual([]);
        });
      },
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

function sqlOn(databaseUrl: string, teardown: Teardown): TestApp['sql'] {
  // Kept open, because a new connection takes longer than most statements.
  const pool = new pg.Pool({ connectionString: databaseUrl, idleTimeoutMillis: 1_000 });
  pool.on('error', () => undefined);
  teardown.add(() => pool.end());
  return async <Row>(text: string, values: unknown[] = []) => {
    if (pool.ending) return runSql<Row>(databaseUrl, text, values);
    const { rows } = await pool.query(text, values);
    // By itself, an instance takes up to half a second to notice a changed table.
    if (traitsOf(text).outdatesPrepared) {
      for (const { database } of running) database.session?.doubt();
    }
    return rows as Row[];
  };
}

/** One app for all tests of a file or a describe block. The object is filled before they run. */
export function useApp(
  options: TestAppOptions | (() => TestAppOptions | Promise<TestAppOptions>) = {},
): TestApp {
  const app: Partial<TestApp> = {};
  beforeAll(async () => {
    Object.assign(app, await startApp(typeof options === 'function' ? await options() : options));
  });
  afterAll(async () => app.stop?.());
  return app as TestApp;
}
