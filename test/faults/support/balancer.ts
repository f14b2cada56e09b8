import { once } from 'node:events';
import { createServer, request } from 'node:http';

/** One public address that passes each request on to the instance that is its `target`. */
export async function startBalancer(teardown) {
  const balancer = {};
  const server = createServer((incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const options = { host: '127.0.0.1', port: balancer.target.PORT, method, path, headers };
    const passedOn = request(options, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(passedOn).on('error', () => outgoing.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  teardown.add(() => server.close().closeAllConnections());
  return Object.assign(balancer, { url: `http://localhost:${server.address().port}` });
}
