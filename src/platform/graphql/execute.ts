import {
  execute,
  OperationTypeNode,
  type DocumentNode,
  type ExecutionArgs,
  type FormattedExecutionResult,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { executeCompiled } from './compiled.ts';
import { formatError } from './format-error.ts';
import { assertAffordable } from './query-cost.ts';
import type { RequestContext } from './request-context.ts';

export interface Operation {
  schema: GraphQLSchema;
  document: DocumentNode;
  definition: OperationDefinitionNode;
  variables?: Record<string, unknown> | null;
  /** For a subscription, the event. */
  rootValue?: unknown;
}

/** Runs a validated operation. However it ends, its connection is back in the pool. */
export async function executeOperation(
  ctx: RequestContext,
  operation: Operation,
): Promise<FormattedExecutionResult> {
  try {
    const args = executionArgs(ctx, operation);
    // Each mutation field makes its own live check, in its own transaction.
    const isQuery = operation.definition.operation === OperationTypeNode.QUERY;
    if (isQuery) await ctx.checkAccess();
    const { data, errors } = await (isQuery && ctx.actor
      ? executeCompiled(operation.definition, args)
      : execute(args));
    if (ctx.tokenRefusal && !ctx.hasCommitted) throw ctx.tokenRefusal;
    return { errors: errors?.map((error) => formatError(error, ctx.request)), data };
  } catch (error) {
    return { errors: [formatError(error, ctx.request)] };
  } finally {
    await ctx.finish();
  }
}

/** Now that the variables are known, page sizes given in them count towards the cost. */
export function executionArgs(ctx: RequestContext, operation: Operation): ExecutionArgs {
  const { schema, document, definition, variables: variableValues, rootValue } = operation;
  if (definition.variableDefinitions?.length)
    assertAffordable(schema, document, variableValues ?? {});
  const operationName = definition.name?.value;
  return { schema, document, operationName, variableValues, rootValue, contextValue: ctx };
}
