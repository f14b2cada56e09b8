import { afterEach, expect } from '@jest/globals';
import { createClient, type Client } from 'graphql-ws';
import { WebSocket } from 'ws';
import { onlyRefusal, type AnswerError, type Api, type Refusal } from './api.ts';
import type { TestApp } from './app.ts';
import { eventually } from './eventually.ts';
import type { Unchecked } from './unchecked.ts';

const EVENTS = `subscription ($after: String) {
  organizationEvents(after: $after) { id action targetId changes cursor }
}`;

export interface LiveEvent {
  id: string;
  action: string;
  targetId: string | null;
  changes: Unchecked | null;
  cursor: string;
}

type Server = Pick<TestApp, 'url'>;

/** The real graphql-ws client on one socket. It never reconnects by itself. */
export class Socket {
  readonly client: Client;
  webSocket?: unknown;
  /** The close code, once the socket has closed. */
  closedWith?: number;

  constructor(app: Server, token?: string) {
    this.client = createClient({
      url: `${app.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: token ? { authorization: `Bearer ${token}` } : undefined,
      retryAttempts: 0,
      on: {
        opened: (webSocket) => (this.webSocket = webSocket),
        closed: (event) => (this.closedWith = (event as { code: number }).code),
      },
    });
  }

  follow(after?: string) {
    return new Subscription(this.client, after);
  }

  async close() {
    // Disposing of a client whose connection was refused rejects with that refusal.
    await Promise.allSettled([this.client.dispose()]);
  }
}

export class Subscription {
  events: LiveEvent[] = [];
  errors: AnswerError[] = [];

  constructor(client: Client, after?: string) {
    client.subscribe<{ organizationEvents: LiveEvent }>(
      { query: EVENTS, variables: { after } },
      {
        next: ({ data, errors = [] }) => {
          if (data) this.events.push(data.organizationEvents);
          this.errors.push(...errors);
        },
        error: (reason) => this.errors.push(...([reason].flat() as AnswerError[])),
        complete: () => undefined,
      },
    );
  }

  /** Waits for the event about that target, and returns all events so far. */
  until(targetId: string): Promise<LiveEvent[]> {
    return eventually(() => {
      expect(this.events.map((event) => event.targetId)).toContain(targetId);
      return this.events;
    });
  }

  /** Waits for the one error that refuses or ends it. */
  ending(): Promise<Refusal> {
    return eventually(() => onlyRefusal(this.errors, this.events));
  }
}

export async function latestCursor(api: Api): Promise<string> {
  const query = '{ organization { eventCursor } }';
  const { organization } = await api.request<{ organization: { eventCursor: string } }>(query);
  return organization.eventCursor;
}

/** The sockets that these functions open are closed after each test. */
export function useSockets() {
  const opened: Socket[] = [];
  afterEach(() => Promise.all(opened.splice(0).map((socket) => socket.close())));
  function connect(app: Server, token?: string): Socket {
    const socket = new Socket(app, token);
    opened.push(socket);
    return socket;
  }
  /** Follows the events from now on, and resolves once the socket is accepted. */
  async function follow(app: Server, api: Api): Promise<Subscription> {
    const socket = connect(app, api.token);
    const subscription = socket.follow(await latestCursor(api));
    await socket.client.iterate({ query: '{ __typename }' }).next();
    return subscription;
  }
  return { connect, follow };
}
