import { createGraphiQLFetcher, type Fetcher } from '@graphiql/toolkit';
import { createClient } from 'graphql-ws';
import { GRAPHQL_URL } from './session.ts';

/** Sends GraphiQL's requests with the current token: by HTTP, and subscriptions by WebSocket. */
export function createFetcher(
  getToken: () => Promise<string | undefined>,
  onAnswer: () => void,
): { fetcher: Fetcher; close: () => void } {
  async function authorization(): Promise<Record<string, string>> {
    const token = await getToken();
    return token ? { authorization: `Bearer ${token}` } : {};
  }

  const wsClient = createClient({
    url: GRAPHQL_URL.replace(/^http/, 'ws'),
    connectionParams: authorization,
  });
  const fetcher = createGraphiQLFetcher({
    url: GRAPHQL_URL,
    enableIncrementalDelivery: false,
    wsClient,
    async fetch(url, init) {
      // Headers typed into GraphiQL win, so a machine's token can be tried here too.
      const headers = new Headers(await authorization());
      new Headers(init?.headers).forEach((value, name) => headers.set(name, value));
      const response = await fetch(url, { ...init, headers });
      onAnswer();
      return response;
    },
  });
  return { fetcher, close: () => void wsClient.dispose() };
}
