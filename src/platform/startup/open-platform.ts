import { LiveCheck } from '../auth/live-check.ts';
import { beginInOrganization, type Platform } from '../context.ts';
import { Database } from '../db/database.ts';
import { useEmbeddedPostgres } from '../db/embedded/embedded-postgres.ts';
import { SetupError } from '../errors.ts';
import { EventFeed } from '../events/event-feed.ts';
import type { Catalogue } from '../feature.ts';
import { buildSchema } from '../graphql-server/schema/schema.ts';
import { migrate } from '../migrations/migrate.ts';
import type { Logger } from '../runtime/logger.ts';
import { once } from '../runtime/once.ts';
import type { Teardown } from '../runtime/teardown.ts';
import { keptSecret } from '../secrets/kept-secret.ts';
import { Vault } from '../secrets/vault.ts';
import type { Config } from '../settings/parse-config.ts';
import { assertSharingIsMigrated } from './check-sharing.ts';
import type { Tracing, TracingSetup } from '../tracing-hooks.ts';

/** Connects to a migrated database, starting the embedded one if no other is configured. */
export async function openPlatform(
  { config, catalogue, logger }: { config: Config; catalogue: Catalogue; logger: Logger },
  teardown: Teardown,
): Promise<Platform> {
  // First, so that it is stopped last and sends the spans of whatever ends before it.
  const tracing = config.tracesUrl
    ? await startTracing(catalogue, { url: config.tracesUrl, logger, teardown })
    : undefined;

  const appSecret = config.APP_SECRET ?? (await keptSecret(config.DATA_DIR, 'app-secret'));
  const vault = new Vault(appSecret, config.APP_SECRET_PREVIOUS);

  const url = config.DATABASE_URL ?? (await embeddedDatabaseUrl(config, teardown));
  const directUrl = config.DATABASE_DIRECT_URL ?? url;
  const applied = await migrate(directUrl, logger, { features: catalogue.features });
  if (applied.length > 0) logger.info(`applied ${applied.length} migrations`);

  const { entities } = catalogue;
  const database = await Database.connect({ url, directUrl }, config, { entities, logger });
  teardown.add(() => database.close());
  database.connections.onLease = tracing?.traceStatements;
  const feed = new EventFeed(database, logger);
  teardown.add(() => feed.close());
  const liveCheck = new LiveCheck(catalogue);
  await liveCheck.assertSqlRuns(database.acrossTenants);

  await assertSharingIsMigrated(database.acrossTenants, entities);

  const platform: Platform = {
    ...{ config, catalogue, logger, vault, database, feed, liveCheck, tracing },
    schema: once(() => buildSchema(catalogue, (message) => logger.warn(message))),
    inOrganization: (...given) => beginInOrganization(platform, ...given),
  };
  return platform;
}

function startTracing({ features }: Catalogue, setup: TracingSetup): Promise<Tracing> {
  const start = features.find((feature) => feature.startTracing)?.startTracing;
  if (start) return start(setup);
  throw new SetupError(
    'An OTEL_EXPORTER_OTLP endpoint is set, but tracing is not in the list of features. List it, or set OTEL_TRACES_EXPORTER=none.',
  );
}

async function embeddedDatabaseUrl(config: Config, teardown: Teardown): Promise<string> {
  const embedded = await useEmbeddedPostgres(config.DATA_DIR);
  teardown.add(() => embedded.release());
  return embedded.url;
}
