// What the cases of noisy neighbours share.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { load } from './load.js';
import * as work from './workloads.js';

export const HEADING =
  '| The caller sends | Outcome | Slowest wait ms | Peak memory MB |\n| --- | --- | --- | --- |';

export const user = (name) => ({ name, email: `${name}@example.com`, emailVerified: true });
export const organization = (slug, owner, others = []) => ({
  id: randomUUID(),
  slug,
  name: slug,
  members: [owner, ...others].map(({ email }) => ({
    email,
    roles: [email === owner.email ? 'owner' : 'member'],
  })),
});

/** Prints how long the quiet tenant waited while the noise lasted. */
export async function beside({ server, quietToken, isRateLimited }, name, noise) {
  const members = work.members(server, [quietToken], { first: 20, expected: 20 });
  const result = { isOver: false, slowest: 0, memory: 0 };
  const noted = noise().finally(() => (result.isOver = true));
  while (!result.isOver) {
    if (isRateLimited) await sleep(20);
    const { slowest } = await load(members, { seconds: isRateLimited ? 0 : 0.2, connections: 1 });
    result.slowest = Math.max(result.slowest, slowest);
    result.memory = Math.max(result.memory, server.memoryMb());
  }
  console.log(
    `| ${name} | ${await noted} | ${result.slowest.toFixed(0)} | ${result.memory.toFixed(0)} |`,
  );
}

export async function mutate({ server }, token, query) {
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const response = await fetch(server.config.graphqlUrl, {
    method: 'POST',
    headers,
    body: JSON.stringify({ query }),
  });
  const { errors } = await response.json();
  if (errors) throw new Error(errors[0].message);
}
