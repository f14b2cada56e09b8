import type { ApolloServer, BaseContext } from '@apollo/server';
import type { FastifyInstance } from 'fastify';
import type { Job as StoredJob } from 'graphile-worker';
import type { Lease } from './db/lease.ts';

/** What tracing/ offers. The type stands apart, so that nothing there is loaded unless it is used. */
export interface Tracing {
  traceRequests: (server: FastifyInstance) => void;
  /** Call it before Apollo starts. */
  traceOperations: <Context extends BaseContext>(apollo: ApolloServer<Context>) => void;
  traceStatements: (lease: Lease) => void;
  /** What to store with a job, so that it joins the current trace. */
  jobFlags: () => string[] | undefined;
  traceJob: (job: StoredJob, run: () => Promise<void>) => Promise<void>;
}
