import { startOneOrganization } from './compare.js';
import { load } from './load.js';

const MINUTES = 5;
const SAMPLE_MS = 500;

/** Every workload in turn, again and again, to see whether memory keeps growing. */
export async function soak(teardown) {
  const { server, workloads } = await startOneOrganization(teardown);
  const all = Object.values(workloads);
  console.log(
    '\nUnder continuous load.\n\n| Minute | Requests | Peak memory MB |\n| --- | --- | --- |',
  );
  for (let minute = 1; minute <= MINUTES; minute += 1) {
    let [requests, peak] = [0, 0];
    const sampler = setInterval(() => (peak = Math.max(peak, server.memoryMb())), SAMPLE_MS);
    try {
      for (const workload of [...all, ...all]) {
        requests += (await load(workload, { seconds: 30 / all.length })).count;
      }
    } finally {
      clearInterval(sampler);
    }
    console.log(`| ${minute} | ${requests} | ${peak.toFixed(0)} |`);
  }
}
