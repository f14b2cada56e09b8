import type { ApolloServerPlugin } from '@apollo/server';
import { Mutex } from 'async-mutex';
import { z } from 'zod';
import { AppError } from '../errors.ts';
import { badRequest, refusing } from './http-status.ts';
import { costOf, MAX_COST } from './query-cost.ts';
import type { RequestContext } from './request-context.ts';

// A batch is a JSON array of operations in one HTTP request.

export const MAX_BATCH_SIZE = 10;

const optionalObject = z.record(z.string(), z.unknown()).nullish();
const batchEntry = z
  .object({
    query: z.string().nullish(),
    operationName: z.string().nullish(),
    variables: optionalObject,
    extensions: optionalObject,
  })
  .refine(({ query, extensions }) => query ?? extensions, { path: ['query'] });

/** Apollo refuses a batch with a malformed entry too, but runs the other entries all the same. */
export function assertWellFormed(batch: unknown[]): void {
  if (batch.length > MAX_BATCH_SIZE) {
    throw badRequest(`A batch can have ${MAX_BATCH_SIZE} operations, not ${batch.length}.`);
  }
  for (const [index, entry] of batch.entries()) {
    const [issue] = batchEntry.safeParse(entry).error?.issues ?? [];
    if (!issue) continue;
    const [key] = issue.path;
    const problem = key ? `has no valid "${String(key)}"` : 'is not an object';
    throw badRequest(`Operation ${index + 1} of the batch ${problem}.`);
  }
}

/** Apollo refuses a whole batch with one answer, but its client wants one for each operation. */
export function answerEach(batch: unknown[], answer: string): string {
  if (answer.startsWith('[') || batch.length === 0 || batch.length > MAX_BATCH_SIZE) return answer;
  return `[${batch.map(() => answer).join(',')}]`;
}

class Batch {
  /** One after another: mutations keep their order, and a request holds one connection. */
  readonly turn = new Mutex();
  readonly #statuses = new Set<number>();
  #costLeft = MAX_COST;

  spend(cost: number): void {
    if (cost > this.#costLeft) {
      const message = `The query costs ${cost}, and its batch has ${this.#costLeft} left of ${MAX_COST}. Send it by itself.`;
      throw new AppError('QUERY_TOO_COMPLEX', message);
    }
    this.#costLeft -= cost;
  }

  /** A failure counts for the batch only if all share it: a retry would repeat what succeeded. */
  statusWith(status: number): number {
    return this.#statuses.add(status).size === 1 ? status : 200;
  }
}

const batches = new WeakMap<RequestContext['request'], Batch>();

export const batchPlugin: ApolloServerPlugin<RequestContext> = {
  async requestDidStart({ requestIsBatched, contextValue: ctx, response: { http } }) {
    if (!requestIsBatched) return;
    const batch = batches.get(ctx.request) ?? new Batch();
    batches.set(ctx.request, batch);
    const endTurn = await batch.turn.acquire();
    // The operations share this head, so it still has the status of the one before.
    http.status = undefined;
    return {
      didResolveOperation: ({ schema, document, operation, request }) =>
        refusing(() => {
          if (operation) batch.spend(costOf(schema, document, operation, request.variables));
        }),
      willSendResponse() {
        http.status = batch.statusWith(http.status ?? 200);
        endTurn();
        return Promise.resolve();
      },
    };
  },
};
