import type {
  ApolloServer,
  ApolloServerPlugin,
  BaseContext,
  GraphQLRequestListener,
} from '@apollo/server';
import { SpanKind, trace, type SpanOptions } from '@opentelemetry/api';
import type { GraphQLFormattedError } from 'graphql';
import { endAfter, markFailed, tracer } from './spans.ts';

/** The caller chooses the name. */
const MAX_NAME_LENGTH = 100;

/** A plugin cannot make a span the parent of what follows, so Apollo's two ways in are wrapped. */
export function traceOperations<Context extends BaseContext>(apollo: ApolloServer<Context>): void {
  const overHttp = apollo.executeHTTPGraphQLRequest.bind(apollo);
  const overSocket = apollo.executeOperation.bind(apollo);
  Object.assign(apollo, {
    executeHTTPGraphQLRequest: inSpan(overHttp, {}),
    // A socket lasts for hours, so each operation on it is a trace of its own.
    executeOperation: inSpan(overSocket, { root: true, kind: SpanKind.SERVER }),
  });
  apollo.addPlugin(describingPlugin);
}

function inSpan<Given extends unknown[]>(
  execute: (...given: Given) => Promise<unknown>,
  options: SpanOptions,
) {
  return (...given: Given) =>
    tracer.startActiveSpan('GraphQL operation', options, (span) =>
      endAfter(span, () => execute(...given)),
    );
}

const listener: GraphQLRequestListener<BaseContext> = {
  willSendResponse({ operation, response: { body } }) {
    if (operation) {
      const [type, name] = [operation.operation, operation.name?.value.slice(0, MAX_NAME_LENGTH)];
      trace
        .getActiveSpan()
        ?.updateName(name ? `${type} ${name}` : type)
        .setAttributes({ 'graphql.operation.type': type, 'graphql.operation.name': name });
    }
    return note(body.kind === 'single' ? body.singleResult.errors?.[0] : undefined);
  },
};

const describingPlugin: ApolloServerPlugin = {
  requestDidStart: () => Promise.resolve(listener),
  contextCreationDidFail: ({ error }) => note(error),
  invalidRequestWasReceived: ({ error }) => note(error),
  unexpectedErrorProcessingRequest: ({ error }) => note(error),
};

function note(error: GraphQLFormattedError | undefined): Promise<void> {
  const code = error?.extensions?.code;
  if (error) markFailed(trace.getActiveSpan(), typeof code === 'string' ? code : 'unknown');
  return Promise.resolve();
}
