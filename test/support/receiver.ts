import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { eventually } from './eventually.ts';

/** A customer's endpoint on loopback, which can go down and come back on the same port. */
class Receiver {
  requests = [];
  answer = (response) => response.end('thanks');

  async start() {
    this.server = createServer(async (request, response) => {
      this.requests.push({ headers: request.headers, body: await text(request) });
      this.answer(response);
    });
    await once(this.server.listen(this.port ?? 0, '127.0.0.1'), 'listening');
    this.port = this.server.address().port;
    this.url = `http://127.0.0.1:${this.port}/hook`;
    return this;
  }

  stop() {
    return new Promise((resolve) => this.server.close(resolve).closeAllConnections());
  }

  answerWith(status, headers = {}) {
    this.answer = (response) => response.writeHead(status, headers).end();
  }

  /** Waits until exactly that many requests have come, and returns them. */
  async received(count) {
    await eventually(() => expect(this.requests).toHaveLength(count));
    return this.requests;
  }
}

/** Returns a function that starts receivers. Each is stopped after the test. */
export function useReceivers() {
  const started = [];
  afterEach(() => Promise.all(started.splice(0).map((receiver) => receiver.stop())));
  return () => {
    started.push(new Receiver());
    return started.at(-1).start();
  };
}
