import { createSourceEventStream, type ExecutionResult } from 'graphql';
import { executeOperation, executionArgs, type Operation } from './execute.ts';
import { asGraphQLError, asResult, formatError } from './format-error.ts';
import type { RequestContext } from './request-context.ts';

type ResultStream = AsyncIterableIterator<ExecutionResult>;

/** Opens a subscription, or answers with its refusal. Between events it holds no connection. */
export async function subscribeOperation(
  ctx: RequestContext,
  operation: Operation,
): Promise<ResultStream | ExecutionResult> {
  const refusal = (errors: readonly unknown[] = []) =>
    asResult({ errors: errors.map((error) => formatError(error, ctx.request)) });
  try {
    await ctx.checkAccess();
    const source = await createSourceEventStream(executionArgs(ctx, operation));
    return Symbol.asyncIterator in source
      ? resultsOf(source[Symbol.asyncIterator](), ctx, operation)
      : refusal(source.errors);
  } catch (error) {
    return refusal([error]);
  } finally {
    await ctx.finish();
  }
}

// Not a generator: one that waits for its next event cannot be told to stop.
function resultsOf(
  source: AsyncIterator<unknown>,
  ctx: RequestContext,
  operation: Operation,
): ResultStream {
  return {
    async next() {
      const event = await source.next().catch((error: unknown) => {
        throw asGraphQLError(formatError(error, ctx.request));
      });
      if (event.done) return { done: true, value: undefined };
      await ctx.reset({ readOnly: true });
      return {
        value: asResult(await executeOperation(ctx, { ...operation, rootValue: event.value })),
      };
    },
    async return() {
      await source.return?.();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
