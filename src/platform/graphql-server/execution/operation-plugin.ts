import type {
  ApolloServerPlugin,
  GraphQLRequestContextDidResolveOperation,
  GraphQLRequestContextWillSendResponse,
  GraphQLRequestListener,
} from '@apollo/server';
import { OperationTypeNode } from 'graphql';
import { sharesOf } from '../../auth/actor.ts';
import type { RequestContext } from '../../graphql/request-context.ts';
import { METER, type AnswerMeter, type Metered } from '../limits/answer-meter.ts';
import { checkLargeVariables } from '../limits/large-variables.ts';
import { costOf } from '../limits/query-cost.ts';
import { formatError } from './format-error.ts';
import { badRequest, httpHeadOf, refusing } from './http-status.ts';
import { operationScope } from './operation-scope.ts';

const listener: GraphQLRequestListener<RequestContext> = {
  didResolveOperation: (request) => refusing(() => begin(request)),
  async willSendResponse(request) {
    const meter = (request.contextValue as Metered)[METER];
    // Before any wait, so that other plugins see the answer as it will be.
    completeResponse(request, meter);
    await request.contextValue.finish();
    if (!meter || meter.excess) return;
    if (!(await meter.waitToSend())) {
      request.response.http.status = undefined;
      completeResponse(request, meter);
    }
  },
};

/** Puts the live check and a transaction around each operation. Apollo does the executing. */
export const operationPlugin: ApolloServerPlugin<RequestContext> = {
  requestDidStart({ request }) {
    // Apollo makes a key of the hash, which can throw for an object. As text it is simply unknown.
    const persisted = request.extensions?.persistedQuery as { sha256Hash?: unknown } | undefined;
    if (typeof persisted?.sha256Hash === 'object') persisted.sha256Hash = '';
    return Promise.resolve(listener);
  },
  // Apollo calls this in place of `willSendResponse` when a plugin throws.
  async unexpectedErrorProcessingRequest({ requestContext: { contextValue: ctx }, error }) {
    ctx.request.log.error({ err: error }, 'a plugin failed');
    await ctx.finish();
  },
};

async function begin({
  schema,
  document,
  operation,
  request,
  contextValue: ctx,
}: GraphQLRequestContextDidResolveOperation<RequestContext>): Promise<void> {
  if (!operation) return;
  if (operation.operation === OperationTypeNode.SUBSCRIPTION && request.http) {
    throw badRequest('Subscribe over a WebSocket.');
  }
  // Now that the variables are known, page sizes given in them count towards the cost.
  if (operation.variableDefinitions?.length) costOf(schema, document, operation, request.variables);
  const scope = operationScope.getStore();
  if (scope?.event === undefined) checkLargeVariables(schema, operation, request.variables);
  if (scope?.meter?.excess) throw scope.meter.excess.error;
  if (scope?.meter) {
    scope.meter.shares = sharesOf(ctx.actor);
    (ctx as Metered)[METER] = scope.meter;
  }
  ctx.open();
  if (scope) scope.ctx = ctx;
  // A mutation makes a live check for each field, and a subscription one before each event.
  if (operation.operation === OperationTypeNode.QUERY) await ctx.checkAccess();
}

/** A mutation may have committed, so it keeps the answers of the fields before the one at fault. */
function giveUpAnswer(
  { response: { body }, contextValue: ctx }: GraphQLRequestContextWillSendResponse<RequestContext>,
  { error, rootKey = '' }: NonNullable<AnswerMeter['excess']>,
): void {
  if (body.kind !== 'single') return;
  const { data, errors = [] } = body.singleResult;
  const refusal = formatError(error, ctx.request);
  body.singleResult = { errors: [refusal] };
  if (!ctx.hasCommitted) return;
  const keys = Object.keys(data ?? {});
  const kept = keys.slice(0, keys.indexOf(rootKey));
  const message = `${refusal.message} The mutations up to "${rootKey}" have run, and no later one has.`;
  body.singleResult = {
    data:
      data && Object.fromEntries(keys.map((key) => [key, kept.includes(key) ? data[key] : null])),
    errors: [
      ...errors.filter(({ path }) => kept.includes(String(path?.[0]))),
      { ...refusal, message, path: [rootKey] },
    ],
  };
}

function completeResponse(
  request: GraphQLRequestContextWillSendResponse<RequestContext>,
  meter?: AnswerMeter,
): void {
  if (meter?.excess) giveUpAnswer(request, meter.excess);
  const {
    response: { body, http },
    contextValue: ctx,
  } = request;
  if (body.kind !== 'single') return;
  // A mutation learns of it field by field, but a token that no longer counts refuses them all.
  if (ctx.tokenRefusal && !ctx.hasCommitted) {
    body.singleResult = { errors: [formatError(ctx.tokenRefusal, ctx.request)] };
  }
  const { status, headers } = httpHeadOf(body.singleResult, ctx.hasCommitted);
  http.status ??= status;
  for (const [name, value] of headers) if (!http.headers.has(name)) http.headers.set(name, value);
}
