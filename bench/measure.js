import { cpuTime } from './cpu-time.js';
import { load } from './load.js';

const ROUNDS = 3;
const SECONDS = Number(process.env.BENCH_SECONDS ?? 5);
/** V8 goes on optimizing for about this long. */
const WARM_UP_SECONDS = 20;

const warmRoutes = new Set();

function warmUp(workload, { seconds, ...options }) {
  const route = workload.origin + workload.request(0).path;
  const isWarm = warmRoutes.has(route);
  warmRoutes.add(route);
  return load(workload, { seconds: isWarm ? seconds : WARM_UP_SECONDS, ...options });
}

/** Warms each workload up, then alternates between them, and keeps each one's median round. */
export async function measure(workloads, { seconds = SECONDS, ...options } = {}) {
  for (const workload of workloads) await warmUp(workload, { seconds, ...options });
  const rounds = workloads.map(() => []);
  for (let round = 0; round < ROUNDS; round += 1) {
    for (const [index, workload] of workloads.entries()) {
      rounds[index].push(await measureRound(workload, { seconds, ...options }));
    }
  }
  return rounds.map((results) => results.sort((a, b) => a.rate - b.rate)[(ROUNDS - 1) / 2]);
}

async function measureRound(workload, options) {
  const { server } = workload;
  const totals = async () => ({ trips: await server.roundTrips?.(), ...(await cpuTime(server)) });
  const before = await totals();
  const result = await load(workload, options);
  const after = await totals();
  const each = Object.keys(after).map((key) => [key, (after[key] - before[key]) / result.count]);
  return { ...result, ...Object.fromEntries(each), memory: server.memoryMb() };
}

const COLUMNS = [
  ['Requests/s', 'rate', 0],
  ['p50 ms', 'p50', 1],
  ['p99 ms', 'p99', 1],
  ['Node.js CPU ms', 'node', 2],
  ['PostgreSQL CPU ms', 'postgres', 2],
  ['SQL round trips', 'trips', 2],
  ['Memory MB', 'memory', 0],
];

const printCells = (cells) => console.log(`| ${cells.join(' | ')} |`);

export function printHead(title) {
  const names = ['Work', ...COLUMNS.map(([name]) => name), 'Ratio'];
  console.log(`\n${title}\n`);
  printCells(names);
  printCells(names.map(() => '---'));
}

export function printRow(name, result, ratio) {
  const figures = COLUMNS.map(([, key, digits]) =>
    Number.isNaN(result[key]) ? '' : result[key].toFixed(digits),
  );
  printCells([name, ...figures, ratio ? `${ratio.toFixed(2)}×` : '']);
}

/** Prints a row for the workload, and below it one for each of the others, with our ratio to it. */
export async function printBeside(name, workload, others) {
  const given = Object.entries(others).filter(([, other]) => other);
  const [ours, ...theirs] = await measure([workload, ...given.map(([, other]) => other)]);
  printRow(name, ours);
  for (const [index, [otherName]] of given.entries()) {
    printRow(`  beside ${otherName}`, theirs[index], ours.rate / theirs[index].rate);
  }
}
