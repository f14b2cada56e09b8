import { Api } from '../test/support/api.ts';
import { createKey } from '../test/support/delegates.ts';
import { startOneOrganization } from './compare.js';
import { printBeside, printHead } from './measure.js';
import * as work from './workloads.js';

export async function keys(teardown) {
  const { server, token, workloads } = await startOneOrganization(teardown);
  const api = (bearer) => new Api(`${server.url}/graphql`, bearer);
  const { secret } = await createKey({ api }, { api: api(token) });
  const byKey = work.members(server, [secret], { first: 20, expected: 20, withTotal: true });
  printHead("An API key. The ratio is its requests/s to the token's.");
  await printBeside('20 of 200 members, by key', byKey, { 'the same by token': workloads.members });
}
