import type { ApolloServerPlugin } from '@apollo/server';
import type { FastifyReply } from 'fastify';
import { AppError } from '../../errors.ts';
import type { RequestContext } from '../../graphql/request-context.ts';
import { costOf, queryLimits } from '../limits/query-cost.ts';
import { refusing } from './http-status.ts';
import { operationScope } from './operation-scope.ts';

// A batch is a JSON array of operations in one HTTP request. With Apollo's own batching, one
// entry's failure can become the answer for all, while their mutations commit. So each entry
// goes to Apollo as a request of its own.

export const MAX_BATCH_SIZE = 10;

export interface Batch {
  costLeft: number;
}

/** One after another: mutations keep their order, and a request holds one connection at a time. */
export async function answerBatch(
  entries: unknown[],
  reply: FastifyReply,
  answer: (entry: unknown, batch: Batch, position: number) => Promise<unknown>,
): Promise<string> {
  const batch = { costLeft: queryLimits.cost };
  const answers: unknown[] = [];
  const statuses = new Set<number>();
  for (const [position, entry] of entries.entries()) {
    answers.push(await answer(entry, batch, position));
    statuses.add(reply.statusCode);
  }
  // A failure counts for the batch only if all share it: a retry would repeat what succeeded.
  if (statuses.size > 1) reply.code(200);
  return `[${answers.join(',')}]`;
}

/** Has the operations of a batch share one cost limit. */
export const batchPlugin: ApolloServerPlugin<RequestContext> = {
  requestDidStart(requestContext) {
    const batch = operationScope.getStore()?.batch;
    if (!batch) return Promise.resolve();
    Object.assign(requestContext, { requestIsBatched: true });
    return Promise.resolve({
      didResolveOperation: ({ schema, document, operation, request }) =>
        refusing(() => {
          if (operation) spend(batch, costOf(schema, document, operation, request.variables));
        }),
    });
  },
};

function spend(batch: Batch, cost: number): void {
  if (cost > batch.costLeft) {
    const message = `The query costs ${cost}, and its batch has ${batch.costLeft} left of ${queryLimits.cost}. Send it by itself.`;
    throw new AppError('QUERY_TOO_COMPLEX', message);
  }
  batch.costLeft -= cost;
}
