import { setTimeout as sleep } from 'node:timers/promises';
import type { GraphQLResponse } from '@apollo/server';
import {
  createSourceEventStream,
  type DocumentNode,
  type ExecutionResult,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { noLongerInOrganization } from '../../auth/guards.ts';
import { unauthenticated } from '../../errors.ts';
import { EventStream } from '../../events/event-stream.ts';
import type { RequestContext } from '../../graphql/request-context.ts';
import { takeTurn } from '../../runtime/turns.ts';
import type { Apollo } from '../execution/apollo.ts';
import { asGraphQLError, formatError } from '../execution/format-error.ts';
import { operationScope } from '../execution/operation-scope.ts';
import { AnswerMeter } from '../limits/answer-meter.ts';
import { checkLargeVariables } from '../limits/large-variables.ts';
import { costOf, tooComplex } from '../limits/query-cost.ts';

/** A validated operation that came over a socket. */
export interface SocketOperation {
  apollo: Apollo;
  schema: GraphQLSchema;
  document: DocumentNode;
  definition: OperationDefinitionNode;
  payload: SubscribePayload;
  ctx: RequestContext;
  socket: WebSocket;
}

const VALUES_PER_EVENT = 100;
/** It is kept in memory for as long as it is open. */
const MAX_SUBSCRIPTION_CHARACTERS = 32_000;

type ResultStream = AsyncIterableIterator<ExecutionResult>;

/** Has Apollo run a query, a mutation or one event of a subscription, as it would over HTTP. */
export async function executeOperation(
  { apollo, payload, ctx, socket }: SocketOperation,
  event?: unknown,
): Promise<ExecutionResult> {
  const request = {
    query: payload.query,
    operationName: payload.operationName ?? undefined,
    variables: payload.variables ?? undefined,
    extensions: payload.extensions ?? undefined,
  };
  try {
    const meter = new AnswerMeter(() => delivered(socket, answered));
    const answered: Promise<GraphQLResponse> = operationScope.run(
      { request: ctx.request, event, meter },
      () => apollo.executeOperation(request, { contextValue: ctx }),
    );
    const { body } = await answered;
    if (body.kind !== 'single') throw new Error('A socket cannot deliver an answer in parts.');
    return { ...body.singleResult, errors: body.singleResult.errors?.map(asGraphQLError) };
  } catch (error) {
    return refusal(ctx, [error]);
  }
}

/** A socket that is not read ends when it misses a ping. */
async function delivered(socket: WebSocket, answered: Promise<unknown>): Promise<void> {
  await answered;
  do await sleep(20);
  while (socket.bufferedAmount > 0 && socket.readyState !== socket.CLOSED);
}

/** Opens a subscription, or answers with its refusal. Between events it holds no connection. */
export async function subscribeOperation(
  operation: SocketOperation,
): Promise<ResultStream | ExecutionResult> {
  const { schema, document, definition, payload, ctx } = operation;
  const { operationName, variables: variableValues } = payload;
  try {
    costOf(schema, document, definition, variableValues);
    checkLargeVariables(schema, definition, variableValues);
    if (JSON.stringify(payload).length > MAX_SUBSCRIPTION_CHARACTERS) {
      throw tooComplex(
        `has more than ${MAX_SUBSCRIPTION_CHARACTERS} characters with its variables, which is too long for a subscription`,
      );
    }

    ctx.open();
    await ctx.checkAccess();
    const source = await inScope(ctx, () =>
      createSourceEventStream({
        schema,
        document,
        operationName,
        variableValues,
        contextValue: ctx,
      }),
    );
    return Symbol.asyncIterator in source
      ? resultsOf(source[Symbol.asyncIterator](), operation)
      : refusal(ctx, source.errors);
  } catch (error) {
    return refusal(ctx, [error]);
  } finally {
    await ctx.finish();
  }
}

// Not a generator: one that waits for its next event cannot be told to stop.
function resultsOf(source: AsyncIterator<unknown>, operation: SocketOperation): ResultStream {
  const { ctx } = operation;
  return {
    async next() {
      const event = await inScope(ctx, () => nextPermitted(source, ctx)).catch((error: unknown) => {
        throw asGraphQLError(formatError(error, ctx.request));
      });
      if (event.done) return { done: true, value: undefined };
      // One event can wake a thousand subscriptions at once.
      await takeTurn(ctx.actor?.id ?? 'anonymous', VALUES_PER_EVENT);
      return { value: await executeOperation(operation, event.value) };
    },
    async return() {
      await inScope(ctx, () => source.return?.());
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** A subscription outlasts its live check, so each event gets one. The event stream makes its own. */
async function nextPermitted(source: AsyncIterator<unknown>, ctx: RequestContext) {
  const event = await source.next();
  const { actor, access, platform } = ctx;
  if (event.done || !actor || source instanceof EventStream) return event;
  try {
    if (+actor.expiresAt <= Date.now()) throw unauthenticated('The token has expired.');
    ctx.applyLiveAccess(await platform.database.lookUp(platform.liveCheck.readAll, actor));
    if (access.organizationId && !ctx.access.organizationId)
      throw noLongerInOrganization(ctx.access);
    return event;
  } catch (error) {
    await source.return?.();
    throw error;
  }
}

const inScope = async <Result>(ctx: RequestContext, work: () => Result) =>
  await operationScope.run({ request: ctx.request, ctx }, work);

const refusal = (ctx: RequestContext, errors: readonly unknown[] = []): ExecutionResult => ({
  errors: errors.map((error) => asGraphQLError(formatError(error, ctx.request))),
});
