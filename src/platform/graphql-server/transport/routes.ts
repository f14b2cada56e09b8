import { fastifyApolloHandler } from '@as-integrations/fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { GraphQLSchema } from 'graphql';
import type { Authenticate } from '../../auth/authenticate.ts';
import type { Platform } from '../../context.ts';
import { RequestContext } from '../../graphql/request-context.ts';
import { delivered } from '../../http/delivered.ts';
import type { Execute } from '../../http/resource-routes.ts';
import { takeTurn } from '../../runtime/turns.ts';
import type { Apollo } from '../execution/apollo.ts';
import { answerBatch, MAX_BATCH_SIZE, type Batch } from '../execution/batch.ts';
import { badRequest, refusing } from '../execution/http-status.ts';
import { operationScope, type OperationScope } from '../execution/operation-scope.ts';
import { answerOnce } from '../idempotency/idempotency-key.ts';
import type { CheckLimits } from '../limits/query-limits.ts';
import { AnswerMeter } from '../limits/answer-meter.ts';
import { serveSockets } from './socket.ts';

const READ_WITHIN_MS = 120_000;

export interface GraphqlSetup {
  platform: Platform;
  schema: GraphQLSchema;
  authenticate: Authenticate;
  checkLimits: CheckLimits;
  apollo: Apollo;
}

export function graphqlRoutes(
  server: FastifyInstance,
  setup: GraphqlSetup,
  done: () => void,
): void {
  const { apollo } = setup;
  server.addHook('onClose', () => apollo.stop());
  serveSockets(server, setup, apollo);

  // Apollo sends Fastify's refusals too, so that every answer has the media type that was asked for.
  server.setErrorHandler((error: Error, _request, reply) =>
    answer(apollo, reply, {}, () => Promise.reject(error)),
  );

  // Node takes several times as long to write a long string. Converting it is a turn of its own.
  server.addHook('onSend', async (request, _reply, body) => {
    if (typeof body !== 'string' || body.length < 1e6) return body;
    await takeTurn(request.logAs?.actor ?? 'anonymous', Infinity);
    return Buffer.from(body);
  });

  server.route({
    url: '/graphql',
    method: ['GET', 'POST', 'OPTIONS'],
    handler(request, reply) {
      const meter = new AnswerMeter(() => deliveredInTime(reply));
      function answerOne(body: unknown, batch?: Batch, position = 0) {
        const run = (more?: OperationScope) =>
          answer(apollo, reply, { body, batch, meter, ...more }, () =>
            admitted(setup, request, body),
          );
        return 'idempotency-key' in request.headers ? answerOnce(reply, position, run) : run();
      }
      const { body } = request;
      if (!Array.isArray(body)) return answerOne(body);
      if (body.length > 0 && body.length <= MAX_BATCH_SIZE)
        return answerBatch(body, reply, answerOne);
      return answer(apollo, reply, {}, async () => {
        await admitted(setup, request, {});
        throw badRequest(`A batch can have 1 to ${MAX_BATCH_SIZE} operations, not ${body.length}.`);
      });
    },
  });
  done();
}

/** For an operation that a route runs on its caller's behalf. */
export const executeWith =
  ({ platform, checkLimits, apollo }: GraphqlSetup): Execute =>
  async (actor, reply, operation) => {
    const { request } = reply;
    await checkLimits({ actor, ip: request.ip, query: operation.query });
    const meter = new AnswerMeter(() => deliveredInTime(reply));
    const contextValue = new RequestContext(platform, actor, request);
    const { body } = await operationScope.run({ request, meter }, () =>
      apollo.executeOperation(operation, { contextValue }),
    );
    if (body.kind !== 'single') throw new Error('A route cannot take an answer in parts.');
    return body.singleResult;
  };

/** Has Apollo answer one operation. It sets the reply's status and headers, and returns the body. */
function answer(
  apollo: Apollo,
  reply: FastifyReply,
  { body, ...scope }: { body?: unknown } & OperationScope,
  createContext: () => Promise<RequestContext>,
): Promise<unknown> {
  const { request, server } = reply;
  const handler = fastifyApolloHandler(apollo, { context: () => refusing(createContext) });
  const withBody =
    body === request.body
      ? request
      : Object.assign(Object.create(request) as FastifyRequest, { body });
  reply.header('cache-control', 'no-store');
  return operationScope.run(
    { ...scope, request },
    async () => await handler.call(server, withBody, reply),
  );
}

async function admitted(setup: GraphqlSetup, request: FastifyRequest, body: unknown) {
  const { authorization, 'organization-id': organizationId } = request.headers;
  const actor = await setup.authenticate({ authorization, organizationId, ip: request.ip });
  request.logAs = { actor: actor?.id, organization: actor?.organizationId };
  await setup.checkLimits({ actor, ip: request.ip, query: queryOf(request, body) });
  return new RequestContext(setup.platform, actor, request);
}

/** A client that stops reading a large answer does not get to keep it in our memory. */
async function deliveredInTime(reply: FastifyReply): Promise<void> {
  const deadline = setTimeout(() => reply.request.raw.socket.destroy(), READ_WITHIN_MS);
  await delivered(reply);
  clearTimeout(deadline);
}

/** A persisted query has no text here: it was admitted when it was stored. */
function queryOf({ method, url }: FastifyRequest, body: unknown): unknown {
  // Reads the URL as Apollo does. Fastify decodes it differently, and would check another text.
  if (method !== 'POST') return new URL(url, 'http://localhost').searchParams.get('query');
  return (body as { query?: unknown } | null | undefined)?.query;
}
