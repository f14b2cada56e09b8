import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { createDatabase, runSql } from '../test/support/database.ts';
import { signIn } from '../test/support/oauth.ts';
import { CONNECTIONS } from './load.js';
import { printBeside, printHead } from './measure.js';
import { BASELINE, startPeer, tenantry } from './servers.js';
import * as work from './workloads.js';

/** One organization of 200 members, and a workload for each thing that is measured on it. */
export async function startOneOrganization(teardown, checkout) {
  const id = randomUUID();
  const users = Array.from({ length: 200 }, (_, n) => ({
    name: `User ${n}`,
    email: `user${n}@example.com`,
  }));
  const owner = Object.assign(users[0], { password: work.PASSWORD });
  const members = users.map(({ email }) => ({
    email,
    roles: [email === owner.email ? 'owner' : 'member'],
  }));
  const databaseUrl = await createDatabase();
  const product = await tenantry(teardown, databaseUrl, {}, checkout);
  product.import({
    users,
    clients: work.CLIENTS,
    organizations: [
      {
        id,
        slug: 'bench',
        name: 'Bench',
        members,
        clients: [{ id: work.JOB.id, roles: ['member'] }],
      },
    ],
  });
  await runSql(databaseUrl, 'VACUUM ANALYZE');
  const server = await product.serve();

  const session = await signIn(server, owner, { client: work.WEB });
  const token = await work.fetchToken(server, work.WEB, work.refresh(session, id));
  const families = [];
  while (families.length < CONNECTIONS)
    families.push(await signIn(server, owner, { client: work.SPA }));
  return {
    server,
    token,
    workloads: {
      credentials: work.tokens(server, '/oidc/token', [[work.JOB, work.credentials(id)]]),
      refresh: work.tokens(server, '/oidc/token', [[work.WEB, work.refresh(session, id)]]),
      members: work.members(server, [token], { first: 20, expected: 20, withTotal: true }),
      rotation: work.rotatingTokens(server, '/oidc/token', families, { organization_id: id }),
      ...(existsSync('src/features/projects') && {
        createProject: work.createProject(server, [token]),
      }),
    },
  };
}

export async function startPeers(teardown) {
  const { SECRET } = work;
  const program = (name) => [resolve(`bench/peers/${name}.js`)];
  const detailsOf = async ({ url }) => (await fetch(`${url}/readyz`)).json();
  const issuer = await startPeer(teardown, program('oidc-provider'), {
    SECRET,
    FAMILIES: CONNECTIONS,
  });
  const { refreshToken, families, resource, scope } = await detailsOf(issuer);
  const betterAuth = await startPeer(teardown, program('better-auth'), {
    SECRET,
    DATABASE_URL: await createDatabase(),
  });
  const { cookie, organizationId } = await detailsOf(betterAuth);

  const grant = (parameters) =>
    work.tokens(issuer, '/token', [[work.WEB, { resource, ...parameters }]]);
  const path = `/api/auth/organization/list-members?limit=20&organizationId=${organizationId}`;
  const members = work.workload(
    betterAuth,
    [{ method: 'GET', path, headers: { cookie } }],
    ({ members }) => members.length === 20 && members.every(({ user, role }) => user.email && role),
  );
  return {
    credentials: grant({ grant_type: 'client_credentials', scope }),
    refresh: grant({ grant_type: 'refresh_token', refresh_token: refreshToken }),
    rotation: work.rotatingTokens(issuer, '/token', families, { resource }),
    members,
  };
}

const ROWS = [
  ['credentials', '`client_credentials` organization token', 'bare oidc-provider'],
  ['refresh', '`refresh_token` organization token', 'bare oidc-provider'],
  ['rotation', 'Rotating refresh', 'bare oidc-provider, rotating too'],
  ['members', '20 of 200 members, with users, roles and total', 'Better Auth `list-members`'],
];

export async function compare(teardown) {
  const { server, workloads } = await startOneOrganization(teardown);
  const peers = await startPeers(teardown);
  const baseline = BASELINE && (await startOneOrganization(teardown, BASELINE)).workloads;
  printHead("Beside peers. The ratio is our requests/s to that row's.");
  for (const [key, name, peerName] of ROWS) {
    await printBeside(name, workloads[key], {
      [peerName]: peers[key],
      'the baseline': baseline?.[key],
    });
  }
  console.log(`\nReady ${server.readyMs.toFixed(0)} ms after its process was started.`);
}
