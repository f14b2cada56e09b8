import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Platform } from '../context.ts';
import { IS_SUPERSEDED } from '../jobs/superseded.ts';
import { hashSecret, matchesHash } from '../secrets/secrets.ts';
import { routeOf } from './request-log.ts';

/** Prometheus metrics at /metrics, for whoever sends the token. No label names a tenant. */
export function serveMetrics(server: FastifyInstance, platform: Platform, token: string): void {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  measureRequests(server, registry);
  measureDatabase(platform, registry);

  server.get('/metrics', async (request, reply) => {
    if (!matchesHash(request.headers.authorization ?? '', hashSecret(`Bearer ${token}`))) {
      return reply.code(401).header('www-authenticate', 'Bearer').send();
    }
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}

function measureRequests(server: FastifyInstance, registry: Registry): void {
  const durations = new Histogram({
    name: 'tenantry_http_request_duration_seconds',
    help: 'Time taken to answer a request.',
    labelNames: ['route', 'status'],
    registers: [registry],
  });
  server.addHook('onResponse', (request, reply, done) => {
    durations.observe(
      { route: routeOf(request), status: reply.statusCode },
      reply.elapsedTime / 1000,
    );
    done();
  });
}

function measureDatabase({ database }: Platform, registry: Registry): void {
  const { pool, totals } = database.connections;
  const counter = (name: string, help: string, read: () => number) =>
    new Counter({
      name: `tenantry_${name}_total`,
      help,
      registers: [registry],
      collect() {
        this.reset();
        this.inc(read());
      },
    });
  const gauge = (name: string, help: string, read: () => number | Promise<number>) =>
    new Gauge({
      name: `tenantry_${name}`,
      help,
      registers: [registry],
      async collect() {
        this.set(await read());
      },
    });
  const countJobs = (where: string) =>
    database.acrossTenants.countRows(`graphile_worker.jobs WHERE ${where}`, []).catch(() => NaN);

  counter('db_statements', 'SQL statements sent.', () => totals.statements);
  counter('db_round_trips', 'Waits for the database.', () => totals.roundTrips);
  gauge('db_connections_busy', 'Connections in use.', () => pool.totalCount - pool.idleCount);
  gauge('db_connections_waiting', 'Requests waiting for one.', () => pool.waitingCount);
  gauge('jobs_pending', 'Jobs that are yet to succeed.', () =>
    countJobs('attempts < max_attempts OR locked_at IS NOT NULL'),
  );
  gauge('jobs_abandoned', 'Jobs out of attempts.', () =>
    countJobs(`attempts >= max_attempts AND locked_at IS NULL AND NOT ${IS_SUPERSEDED}`),
  );
}
