import { ApolloServer, HeaderMap, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
} from '@apollo/server/plugin/disabled';
import {
  getOperationAST,
  OperationTypeNode,
  type FormattedExecutionResult,
  type GraphQLSchema,
} from 'graphql';
import type { Logger } from '../logger.ts';
import { executeOperation } from './execute.ts';
import { httpHeadOf } from './http-status.ts';
import type { RequestContext } from './request-context.ts';

/** Wrapped, because Apollo copies its context and a copy would lose the private state. */
export interface ApolloContext {
  ctx: RequestContext;
}

const NEEDS_A_SOCKET: FormattedExecutionResult = {
  errors: [{ message: 'Subscribe over a WebSocket.', extensions: { code: 'BAD_REQUEST' } }],
};

/** Apollo speaks HTTP, parses and validates. Execution is ours, so a transaction can enclose it. */
const ownExecution: ApolloServerPlugin<ApolloContext> = {
  requestDidStart: () =>
    Promise.resolve({
      async responseForOperation({ schema, document, request, contextValue: { ctx } }) {
        const operation = getOperationAST(document, request.operationName);
        if (!operation) return null;
        const singleResult =
          operation.operation === OperationTypeNode.SUBSCRIPTION
            ? NEEDS_A_SOCKET
            : await executeOperation(ctx, {
                schema,
                document,
                definition: operation,
                variables: request.variables,
              });
        const { status, headers } = httpHeadOf(singleResult, ctx.hasCommitted);
        return {
          http: { status, headers: new HeaderMap(Object.entries(headers)) },
          body: { kind: 'single', singleResult },
        };
      },
    }),
};

export async function startApollo(schema: GraphQLSchema, logger: Logger) {
  const apollo = new ApolloServer<ApolloContext>({
    schema,
    logger,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    // Requests are authorized by header, never by cookie, so there is nothing to forge.
    csrfPrevention: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    plugins: [
      ownExecution,
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}
