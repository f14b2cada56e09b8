import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
} from '@apollo/server/plugin/disabled';
import { InMemoryLRUCache } from '@apollo/utils.keyvaluecache';
import type { GraphQLSchema } from 'graphql';
import type { Platform } from '../../context.ts';
import type { RequestContext } from '../../graphql/request-context.ts';
import { createDocumentStore, longDocumentsPlugin } from '../limits/long-documents.ts';
import { batchPlugin } from './batch.ts';
import { formatError } from './format-error.ts';
import { operationPlugin } from './operation-plugin.ts';
import { operationScope } from './operation-scope.ts';

export type Apollo = ApolloServer<RequestContext>;

/** Anyone can store a query. A client whose query was pushed out sends it again by itself. */
const PERSISTED_QUERIES = { max: 5_000, maxSize: 5_000_000 };

export async function startApollo(platform: Platform, schema: GraphQLSchema) {
  const { logger, catalogue } = platform;
  const apollo: Apollo = new ApolloServer({
    schema,
    logger,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    // Requests are authorized by header, never by cookie, so there is nothing to forge.
    csrfPrevention: false,
    persistedQueries: { cache: new InMemoryLRUCache(PERSISTED_QUERIES) },
    documentStore: createDocumentStore(),
    stopOnTerminationSignals: false,
    rootValue: () => operationScope.getStore()?.event,
    formatError: (_formatted, error) =>
      formatError(error, operationScope.getStore()?.request ?? { id: '', log: logger }),
    plugins: [
      longDocumentsPlugin,
      operationPlugin,
      batchPlugin,
      // An answer depends on access that can end at any moment, so no cache may keep it.
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ...catalogue.apolloPlugins,
    ],
  });
  platform.tracing?.traceOperations(apollo);
  await apollo.start();
  return apollo;
}
