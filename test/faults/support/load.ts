import { eventually } from '../../support/eventually.ts';

export const CREATE_WIDGET = `mutation ($name: String!) {
  createWidget(input: { name: $name }) { id }
}`;
export const LIST_WIDGETS = `{ organization { id widgets(first: 100) { nodes { name } } } }`;

/** Calls `step(0)` to `step(count - 1)` from that many clients at once, and returns the results. */
export async function inParallel({ count, clients }, step) {
  const results = [];
  let next = 0;
  async function client() {
    for (let index = next++; index < count; index = next++) results[index] = await step(index);
  }
  await Promise.all(Array.from({ length: clients }, client));
  return results;
}

export const statusOf = async (instance, path) => (await fetch(instance.url + path)).status;

export function untilNoJobIsLeft(instance) {
  return eventually(
    async () => {
      const left = 'SELECT attempts, locked_by, last_error FROM graphile_worker.jobs';
      expect(await instance.sql(left)).toEqual([]);
    },
    { timeoutMs: 60_000 },
  );
}
