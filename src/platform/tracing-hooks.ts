import type { ApolloServer, BaseContext } from '@apollo/server';
import type { FastifyInstance } from 'fastify';
import type { Job as StoredJob } from 'graphile-worker';
import type { Lease } from './db/lease.ts';
import type { Logger } from './runtime/logger.ts';
import type { Teardown } from './runtime/teardown.ts';

/** What a feature's `startTracing` gets. */
export interface TracingSetup {
  /** Where the OTEL_* settings send traces. */
  url: string;
  logger: Logger;
  teardown: Teardown;
}

/** Where the platform lets a feature make spans. */
export interface Tracing {
  traceRequests: (server: FastifyInstance) => void;
  /** Call it before Apollo starts. */
  traceOperations: <Context extends BaseContext>(apollo: ApolloServer<Context>) => void;
  /** Gets each connection as it is taken from the pool, and may replace its `send`. */
  traceStatements: (lease: Pick<Lease, 'send'>) => void;
  /** What to store with a job, so that it joins the current trace. */
  jobFlags: () => string[] | undefined;
  traceJob: (job: StoredJob, run: () => Promise<void>) => Promise<void>;
}
