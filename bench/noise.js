// A thread that sends one of the noisy queries again and again, and reports how many were answered.
import { on, once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { WebSocket } from 'ws';
import { OVER_SOCKETS, WITH_TOKEN, WITHOUT_TOKEN } from './noisy-queries.js';

const [CONNECTIONS, SOCKETS] = [16, 100];

const { url, name, token, seconds } = workerData;
const { query, variables, init, message, gets } = {
  ...WITHOUT_TOKEN,
  ...WITH_TOKEN,
  ...OVER_SOCKETS,
}[name];
const headers = {
  'content-type': 'application/json',
  ...(token && { authorization: `Bearer ${token}` }),
};
const endsAt = performance.now() + seconds * 1000;
const count = { sent: 0, answered: 0 };

async function drive() {
  while (performance.now() < endsAt) {
    count.sent += 1;
    const body = JSON.stringify({
      query: typeof query === 'function' ? query(count.sent) : query,
      variables,
    });
    const response = await fetch(url, { method: 'POST', headers, body });
    const text = await response.text();
    const got = /"code":"(\w+)"/.exec(text.slice(0, 10_000))?.[1] ?? text.slice(2, 6);
    // The caller's own requests may wait for each other for too long.
    if (response.status === 503) continue;
    if (got !== gets) throw new Error(`${name}: ${response.status} ${text.slice(0, 300)}`);
    count.answered += 1;
  }
}

async function driveSocket() {
  const socket = new WebSocket(url.replace('http', 'ws'), 'graphql-transport-ws');
  await once(socket, 'open');
  socket.send(JSON.stringify({ type: 'connection_init', payload: init }));
  const text = JSON.stringify(message);
  for await (const [data] of on(socket, 'message', { close: ['close'] })) {
    const got = /"type":"(\w+)"/.exec(data)[1];
    if (got === 'error') throw new Error(`${name}: ${data}`);
    if (got === gets) count.answered += 1;
    if (performance.now() > endsAt) break;
    if (got === gets || got === 'connection_ack') socket.send(text);
  }
  socket.terminate();
}

await Promise.all(
  init ? Array.from({ length: SOCKETS }, driveSocket) : Array.from({ length: CONNECTIONS }, drive),
);
parentPort.postMessage(count.answered);
