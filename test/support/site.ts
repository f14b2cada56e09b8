import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** An app's own server on a loopback port. `handle` turns a Request into a Response. */
export function useSite(handle) {
  const site = {};
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const body = method === 'POST' ? await buffer(incoming) : undefined;
    try {
      const response = await handle(new Request(site.url + url, { method, headers, body }));
      outgoing.writeHead(response.status, [...response.headers].flat()).end(await response.text());
    } catch (error) {
      outgoing.writeHead(500).end(error.message);
    }
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    site.url = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => new Promise((resolve) => server.close(resolve).closeAllConnections()));
  return site;
}
