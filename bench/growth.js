import { encodeCursor } from '../src/platform/graphql/cursor.ts';
import { createDatabase, runSql } from '../test/support/database.ts';
import { signIn } from '../test/support/oauth.ts';
import { measure, printHead, printRow } from './measure.js';
import { seed } from './seed.js';
import { BASELINE, tenantry } from './servers.js';
import * as work from './workloads.js';

const SMALL = { organizations: 1_000, memberships: 10_000 };
const LARGE = { organizations: 100_000, memberships: 1_000_000 };

async function startWith(teardown, size, checkout) {
  const url = await createDatabase({ superuser: true });
  const product = await tenantry(teardown, url, {}, checkout);
  product.import({ clients: work.CLIENTS });
  const samples = await seed(url, size);
  const server = await product.serve();

  for (const sample of samples) {
    const session = await signIn(
      server,
      { ...sample, password: work.PASSWORD },
      { client: work.WEB },
    );
    sample.refresh = work.refresh(session, sample.organizationId);
    sample.token = await work.fetchToken(server, work.WEB, sample.refresh);
  }
  // The first sample is the big organization, with the user who is in many.
  const [big, ...others] = samples;
  const [{ id }] = await runSql(
    url,
    'SELECT id FROM members WHERE organization_id = $1 ORDER BY id DESC OFFSET 20 LIMIT 1',
    [big.organizationId],
  );
  const [role] = await runSql(url, `SELECT id FROM roles WHERE built_in = 'member'`);
  const middle = encodeCursor({ list: 'members.sortName' }, JSON.stringify([id, 'User 5']));
  const inBig = (options) =>
    work.members(server, [big.token], { first: 20, expected: 20, ...options });
  const tokens = (grants) => work.tokens(server, '/oidc/token', grants);
  return {
    underLoad: {
      '`client_credentials`, 499 tenants': tokens(
        others.map((sample) => [
          { ...work.JOB, id: sample.clientId },
          work.credentials(sample.organizationId),
        ]),
      ),
      '`refresh_token`, 499 tenants': tokens(others.map(({ refresh }) => [work.WEB, refresh])),
      '`refresh_token`, the user in many organizations': tokens([[work.WEB, big.refresh]]),
      'First page of 8, 499 tenants': work.members(
        server,
        others.map(({ token }) => token),
        { first: 8, expected: 8 },
      ),
      'First page of 20, big organization': inBig(),
      'Last page of 20, big organization': inBig({ after: encodeCursor({ list: 'members' }, id) }),
    },
    alone: {
      'First page with `totalCount`': inBig({ withTotal: true }),
      'Search with one match, and its total': inBig({
        search: 'USER9990@',
        expected: 1,
        withTotal: true,
      }),
      'Search that all match, and its total': inBig({ search: 'example', withTotal: true }),
      'The same, among a role that most have': inBig({
        search: 'example',
        roleId: role.id,
        withTotal: true,
      }),
      'By name, a page in the middle': inBig({ sort: 'NAME', after: middle }),
      'By name, search with one match, and its total': inBig({
        sort: 'NAME',
        search: 'USER9990@',
        expected: 1,
        withTotal: true,
      }),
      'By name, with a role that most have, and the total': inBig({
        sort: 'NAME',
        roleId: role.id,
        withTotal: true,
      }),
    },
  };
}

export async function growth(teardown) {
  const small = await startWith(teardown, SMALL);
  const large = await startWith(teardown, LARGE);
  const baseline = BASELINE && (await startWith(teardown, LARGE, BASELINE));

  printHead(
    'With 100 times the data. The ratio is how much longer a request takes than with little.',
  );
  for (const [name, workload] of Object.entries(large.underLoad)) {
    const workloads = [small.underLoad[name], workload, baseline?.underLoad[name] ?? []].flat();
    const [little, much, before] = await measure(workloads, { seconds: 3 });
    printRow(name, much, little.rate / much.rate);
    if (before) printRow('  the baseline', before);
  }

  printHead('In the organization of 100,000 members, one request at a time.');
  for (const [name, workload] of Object.entries(large.alone)) {
    const workloads = [workload, baseline?.alone[name] ?? []].flat();
    const [now, before] = await measure(workloads, { connections: 1, seconds: 1 });
    printRow(name, now);
    if (before) printRow('  the baseline', before);
  }
}
