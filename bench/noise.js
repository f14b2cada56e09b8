// A thread that sends one of the noisy queries again and again, and reports how many were answered.
import { parentPort, workerData } from 'node:worker_threads';
import { WITH_TOKEN, WITHOUT_TOKEN } from './noisy-queries.js';

const CONNECTIONS = 16;

const { url, name, token, seconds } = workerData;
const { query, variables, gets } = { ...WITHOUT_TOKEN, ...WITH_TOKEN }[name];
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

await Promise.all(Array.from({ length: CONNECTIONS }, drive));
parentPort.postMessage(count.answered);
