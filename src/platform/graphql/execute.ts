import {
  execute,
  OperationTypeNode,
  type DocumentNode,
  type FormattedExecutionResult,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { formatError } from './format-error.ts';
import type { RequestContext } from './request-context.ts';

export interface Operation {
  schema: GraphQLSchema;
  document: DocumentNode;
  definition: OperationDefinitionNode;
  variables?: Record<string, unknown> | null;
}

/** Runs a validated query or mutation. However it ends, its connection is back in the pool. */
export async function executeOperation(
  ctx: RequestContext,
  { schema, document, definition, variables }: Operation,
): Promise<FormattedExecutionResult> {
  try {
    // Each mutation field makes its own live check, in its own transaction.
    if (definition.operation === OperationTypeNode.QUERY) await ctx.checkAccess();
    const { data, errors } = await execute({
      schema,
      document,
      operationName: definition.name?.value,
      variableValues: variables,
      contextValue: ctx,
    });
    if (ctx.tokenRefusal && !ctx.hasCommitted) throw ctx.tokenRefusal;
    return { errors: errors?.map((error) => formatError(error, ctx.request)), data };
  } catch (error) {
    return { errors: [formatError(error, ctx.request)] };
  } finally {
    await ctx.finish();
  }
}
