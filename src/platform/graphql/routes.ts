import { fastifyApolloHandler } from '@as-integrations/fastify';
import cors from '@fastify/cors';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { GraphQLSchema } from 'graphql';
import type { Actor } from '../auth/actor.ts';
import type { Authenticate } from '../auth/authenticate.ts';
import type { Platform } from '../context.ts';
import { clientFaultOf } from '../http/client-fault.ts';
import { startApollo } from './apollo.ts';
import { formatError } from './format-error.ts';
import { httpHeadOf } from './http-status.ts';
import type { Admit } from './limits.ts';
import { RequestContext } from './request-context.ts';
import { serveSockets } from './socket.ts';

declare module 'fastify' {
  interface FastifyRequest {
    actor?: Actor;
  }
}

export interface GraphqlSetup {
  platform: Platform;
  schema: GraphQLSchema;
  authenticate: Authenticate;
  admit: Admit;
  isAllowedOrigin: (origin: string) => Promise<boolean>;
}

export async function graphqlRoutes(server: FastifyInstance, setup: GraphqlSetup): Promise<void> {
  const { platform, schema, authenticate, admit, isAllowedOrigin } = setup;
  const apollo = await startApollo(schema, platform.logger);
  server.addHook('onClose', () => apollo.stop());
  server.setErrorHandler(refuseRequest);
  serveSockets(server, setup);

  await server.register(cors, {
    origin: async (origin: string | undefined) => origin !== undefined && isAllowedOrigin(origin),
    methods: ['GET', 'POST'],
    exposedHeaders: ['Retry-After', 'WWW-Authenticate', 'X-Request-Id'],
    maxAge: 600,
  });

  server.route({
    url: '/graphql',
    method: ['GET', 'POST', 'OPTIONS'],
    async preHandler(request) {
      const { authorization, 'organization-id': organizationId } = request.headers;
      request.actor = await authenticate({ authorization, organizationId });
      request.logAs = { actor: request.actor?.id, organization: request.actor?.organizationId };
      await admit({ actor: request.actor, ip: request.ip, query: queryOf(request) });
    },
    handler: fastifyApolloHandler(apollo, {
      context: (request) =>
        Promise.resolve({ ctx: new RequestContext(platform, request.actor, request) }),
    }),
  });
}

/** Reads the URL as Apollo does. Fastify decodes it differently, and would check another text. */
function queryOf({ method, url, body }: FastifyRequest): unknown {
  if (method !== 'POST') return new URL(url, 'http://localhost').searchParams.get('query');
  return (body as { query?: unknown } | null | undefined)?.query;
}

function refuseRequest(error: unknown, request: FastifyRequest, reply: FastifyReply) {
  const fault = clientFaultOf(error);
  if (fault) {
    const errors = [
      {
        message: fault.message,
        extensions: { code: fault.status === 413 ? 'QUERY_TOO_COMPLEX' : 'BAD_REQUEST' },
      },
    ];
    return reply.code(fault.status).send({ errors });
  }
  const result = { errors: [formatError(error, request)] };
  const { status, headers } = httpHeadOf(result, false);
  return reply.code(status).headers(headers).send(result);
}
