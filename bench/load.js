import { Client } from 'undici';

export const CONNECTIONS = 32;

/**
 * Keeps one request in flight on each connection for a fixed time. A workload has an `origin`,
 * `request(connection)`, and `check(body, connection)`; one bad answer fails the whole run.
 */
export async function load({ origin, request, check }, { seconds, connections = CONNECTIONS }) {
  const latencies = [];
  const start = performance.now();
  async function drive(_, connection) {
    const client = new Client(origin, { headersTimeout: 30_000 });
    try {
      do {
        const sentAt = performance.now();
        const { status, text } = await send(client, request(connection));
        latencies.push(performance.now() - sentAt);
        const body = status === 200 && JSON.parse(text);
        if (!body || body.errors || !check(body, connection)) {
          throw new Error(`A bad answer from ${origin}: ${status} ${text.slice(0, 300)}`);
        }
      } while (performance.now() - start < seconds * 1000);
    } finally {
      await client.close();
    }
  }
  await Promise.all(Array.from({ length: connections }, drive));
  const elapsed = (performance.now() - start) / 1000;
  latencies.sort((a, b) => a - b);
  const percentile = (share) => latencies[Math.floor(latencies.length * share)];
  return {
    count: latencies.length,
    rate: latencies.length / elapsed,
    p50: percentile(0.5),
    p99: percentile(0.99),
    slowest: latencies.at(-1),
  };
}

// The lowest level of undici, because the load shares its cores with what it measures.
function send(client, options) {
  return new Promise((resolve, reject) => {
    const chunks = [];
    let status;
    client.dispatch(options, {
      onRequestStart() {},
      onResponseStart: (_controller, statusCode) => void (status = statusCode),
      onResponseData: (_controller, chunk) => void chunks.push(chunk),
      onResponseEnd: () => resolve({ status, text: Buffer.concat(chunks).toString() }),
      onResponseError: (_controller, error) => reject(error),
    });
  });
}
