import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';

// The ways to send an operation. Each resolves to `{ data, errors }`, whatever the outcome.

export const post = (app, { query, variables }, token = undefined) =>
  app.api(token).attempt(query, variables);

export async function get(app, { query, variables = {} }, token = undefined) {
  const search = new URLSearchParams({ query, variables: JSON.stringify(variables) });
  const headers = token && { authorization: `Bearer ${token}` };
  return (await fetch(`${app.url}/graphql?${search}`, { headers })).json();
}

export const socket = (app, operation, token = undefined) =>
  withSocket(app, token ? { authorization: `Bearer ${token}` } : {}, (send) => send(operation));

/** Opens one socket with these headers, for as many operations as `work` sends. */
export async function withSocket(app, headers, work) {
  const client = createClient({
    url: `${app.url.replace('http', 'ws')}/graphql`,
    webSocketImpl: class extends WebSocket {
      constructor(url, protocol) {
        super(url, protocol, { headers });
      }
    },
    lazy: false,
    // A failure of the socket reaches `send` as well.
    onNonLazyError: () => {},
    retryAttempts: 0,
  });
  const send = (operation) =>
    new Promise((resolve, reject) => {
      const error = (errors) => (Array.isArray(errors) ? resolve({ errors }) : reject(errors));
      client.subscribe(operation, { next: resolve, error, complete: () => {} });
    });
  try {
    return await work(send);
  } finally {
    await client.dispose();
  }
}
