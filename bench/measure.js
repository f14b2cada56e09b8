import { load } from './load.js';

const ROUNDS = 3;
const SECONDS = Number(process.env.BENCH_SECONDS ?? 5);

/** Warms each workload up, then alternates between them, and keeps each one's median round. */
export async function measure(workloads, options = {}) {
  for (const workload of workloads) await load(workload, { seconds: SECONDS, ...options });
  const rounds = workloads.map(() => []);
  for (let round = 0; round < ROUNDS; round += 1) {
    for (const [index, workload] of workloads.entries()) {
      const before = await workload.server.roundTrips?.();
      const result = await load(workload, { seconds: SECONDS, ...options });
      const trips = ((await workload.server.roundTrips?.()) - before) / result.count;
      rounds[index].push({ ...result, trips, memory: workload.server.memoryMb() });
    }
  }
  return rounds.map((results) => results.sort((a, b) => a.rate - b.rate)[(ROUNDS - 1) / 2]);
}

export function printHead(title) {
  console.log(`\n${title}\n`);
  console.log('| Work | Requests/s | p50 ms | p99 ms | SQL round trips | Memory MB | Ratio |');
  console.log('| --- | --- | --- | --- | --- | --- | --- |');
}

export function printRow(name, { rate, p50, p99, trips, memory }, ratio) {
  const cells = [
    name,
    rate.toFixed(0),
    p50.toFixed(1),
    p99.toFixed(1),
    Number.isNaN(trips) ? '' : trips.toFixed(2),
    memory.toFixed(0),
    ratio ? `${ratio.toFixed(2)}×` : '',
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
