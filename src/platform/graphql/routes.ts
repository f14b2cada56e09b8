import { fastifyApolloHandler } from '@as-integrations/fastify';
import cors from '@fastify/cors';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { GraphQLSchema } from 'graphql';
import type { Authenticate } from '../auth/authenticate.ts';
import type { Platform } from '../context.ts';
import { startApollo, type Apollo } from './apollo.ts';
import { answerEach, assertWellFormed } from './batch.ts';
import { refusing } from './http-status.ts';
import type { Admit } from './limits.ts';
import { operationScope } from './operation-scope.ts';
import { RequestContext } from './request-context.ts';
import { serveSockets } from './socket.ts';

export interface GraphqlSetup {
  platform: Platform;
  schema: GraphQLSchema;
  authenticate: Authenticate;
  admit: Admit;
  isAllowedOrigin: (origin: string) => Promise<boolean>;
}

export async function graphqlRoutes(server: FastifyInstance, setup: GraphqlSetup): Promise<void> {
  const apollo = await startApollo(setup.platform, setup.schema);
  server.addHook('onClose', () => apollo.stop());
  serveSockets(server, setup, apollo);

  // Apollo sends Fastify's refusals too, so that every answer has the media type that was asked for.
  server.setErrorHandler((error: Error, request, reply) =>
    answer(apollo, request, reply, () => Promise.reject(error)),
  );

  await server.register(cors, {
    origin: async (origin: string | undefined) =>
      origin !== undefined && setup.isAllowedOrigin(origin),
    methods: ['GET', 'POST'],
    exposedHeaders: ['Retry-After', 'WWW-Authenticate', 'X-Request-Id'],
    maxAge: 600,
  });

  server.route({
    url: '/graphql',
    method: ['GET', 'POST', 'OPTIONS'],
    handler: (request, reply) => answer(apollo, request, reply, () => admitted(setup, request)),
  });
}

async function answer(
  apollo: Apollo,
  request: FastifyRequest,
  reply: FastifyReply,
  createContext: () => Promise<RequestContext>,
): Promise<unknown> {
  const handler = fastifyApolloHandler(apollo, { context: () => refusing(createContext) });
  const body = await operationScope.run({ request }, () =>
    handler.call(request.server, request, reply),
  );
  const isBatch = Array.isArray(request.body) && typeof body === 'string';
  return isBatch ? answerEach(request.body as unknown[], body) : body;
}

async function admitted({ platform, authenticate, admit }: GraphqlSetup, request: FastifyRequest) {
  const { authorization, 'organization-id': organizationId } = request.headers;
  const actor = await authenticate({ authorization, organizationId });
  request.logAs = { actor: actor?.id, organization: actor?.organizationId };
  await admit({ actor, ip: request.ip, queries: queriesOf(request) });
  return new RequestContext(platform, actor, request);
}

/** One for each operation. A persisted query has no text here: it was admitted when it was stored. */
function queriesOf({ method, url, body }: FastifyRequest): unknown[] {
  // Reads the URL as Apollo does. Fastify decodes it differently, and would check another text.
  if (method !== 'POST') return [new URL(url, 'http://localhost').searchParams.get('query')];
  if (Array.isArray(body)) assertWellFormed(body);
  return [body].flat().map((entry) => (entry as { query?: unknown } | null | undefined)?.query);
}
