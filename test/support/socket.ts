import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { eventually } from './eventually.ts';

const EVENTS = `subscription ($after: String) {
  organizationEvents(after: $after) { id action targetId changes cursor }
}`;

/** The real graphql-ws client on one socket. It never reconnects by itself. */
class Socket {
  /** The close code, once the socket has closed. */
  closedWith;

  constructor(app, token) {
    this.client = createClient({
      url: `${app.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: token && { authorization: `Bearer ${token}` },
      retryAttempts: 0,
      on: {
        opened: (webSocket) => (this.webSocket = webSocket),
        closed: ({ code }) => (this.closedWith = code),
      },
    });
  }

  follow(after = undefined) {
    return new Subscription(this.client, after);
  }

  close() {
    // Disposing of a client whose connection was refused rejects with that refusal.
    return this.client.dispose().catch(() => {});
  }
}

class Subscription {
  events = [];
  errors = [];

  constructor(client, after) {
    client.subscribe(
      { query: EVENTS, variables: { after } },
      {
        next: ({ data, errors = [] }) => {
          if (data) this.events.push(data.organizationEvents);
          this.errors.push(...errors);
        },
        error: (reason) => this.errors.push(...[reason].flat()),
        complete: () => {},
      },
    );
  }

  /** Waits for the event about that target, and returns all events so far. */
  until(targetId) {
    return eventually(() => {
      expect(this.events.map((event) => event.targetId)).toContain(targetId);
      return this.events;
    });
  }

  /** Waits for the one error that refuses or ends it: its message and its extensions. */
  async ending() {
    await eventually(() => expect(this.errors).toHaveLength(1));
    return { message: this.errors[0].message, ...this.errors[0].extensions };
  }
}

export async function latestCursor(api) {
  return (await api.request(`{ organization { eventCursor } }`)).organization.eventCursor;
}

/** The sockets that these functions open are closed after each test. */
export function useSockets() {
  const opened = [];
  afterEach(() => Promise.all(opened.splice(0).map((socket) => socket.close())));
  function connect(app, token = undefined) {
    opened.push(new Socket(app, token));
    return opened.at(-1);
  }
  /** Follows the events from now on, and resolves once the socket is accepted. */
  async function follow(app, api) {
    const socket = connect(app, api.token);
    const subscription = socket.follow(await latestCursor(api));
    await socket.client.iterate({ query: '{ __typename }' }).next();
    return subscription;
  }
  return { connect, follow };
}
