import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TLSSocket } from 'node:tls';
import { jest } from '@jest/globals';
import { pino } from 'pino';
import { loadConfig } from '../../src/config.ts';
import { openDataSource } from '../../src/platform/db/database.ts';
import { findBinaries } from '../../src/platform/db/embedded/binaries.ts';
import { Cluster, freePort } from '../../src/platform/db/embedded/cluster.ts';
import { useEmbeddedPostgres } from '../../src/platform/db/embedded/embedded-postgres.ts';
import { migrate } from '../../src/platform/migrations/migrate.ts';
import { useApp } from '../support/app.ts';
import { createDatabase, runSql, unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, createUser, DEMO_OWNER } from '../support/fixtures.ts';
import { beginSignIn, requestToken, WEB } from '../support/oauth.ts';
import { useWorkspaces } from '../support/process.ts';
import { CREATE_ROLE, createRole } from '../support/team-operations.ts';

const ADMIN = new URL(process.env.TEST_POSTGRES_URL);
const asAdmin = (sql, values = []) => runSql(ADMIN.href, sql, values);
const logger = pino({ level: 'silent' });

const folder = mkdtempSync(join(tmpdir(), 'tenantry-hosts-'));
const relays = [];
const newWorkspace = useWorkspaces();
afterAll(() => {
  for (const server of relays) server.close();
  rmSync(folder, { recursive: true, force: true });
});

/** Stands before the tests' PostgreSQL, which has neither a Unix socket nor TLS. */
async function relay(address, greet = async (socket) => socket) {
  const server = createServer(async (socket) => {
    const [near, far] = [await greet(socket), connect(Number(ADMIN.port), ADMIN.hostname)];
    near.on('error', () => far.destroy()).pipe(far);
    far.on('error', () => near.destroy()).pipe(near);
    // With an answer that nobody reads, it would stay open and keep Jest's worker alive.
    near.on('close', () => far.destroy());
  });
  relays.push(server);
  await once(server.listen(address), 'listening');
  return server.address();
}

const opens = async (url) => (await openDataSource(url, { logger })).destroy();

describe('on a Unix socket, in the C locale, with a tenant role made beforehand', () => {
  const name = unique();
  const app = useApp(async () => {
    await relay(join(folder, '.s.PGSQL.5432'));
    await asAdmin(`CREATE ROLE ${name} LOGIN CREATEROLE PASSWORD '${name}'; CREATE ROLE ${name}_tenant;
      GRANT ${name}_tenant TO ${name} WITH ADMIN TRUE, SET FALSE`);
    await asAdmin(
      `CREATE DATABASE ${name} OWNER ${name} TEMPLATE template0 LOCALE_PROVIDER libc LOCALE 'C'`,
    );
    return { env: { DATABASE_URL: `postgres://${name}:${name}@/${name}?host=${folder}` } };
  });
  const connections = () =>
    asAdmin(
      `SELECT pid, application_name FROM pg_stat_activity
       WHERE datname = $1 AND application_name LIKE 'tenantry%'`,
      [name],
    );

  test.each([
    `postgres://${name}:${name}@:5432/${name}?host=${folder}`,
    `postgresql:///${name}?host=${folder}&user=${name}&password=${name}`,
    `postgres://${name}:${name}@${encodeURIComponent(folder)}/${name}`,
  ])('the socket can be named in another way (%#)', (DATABASE_URL) =>
    opens(loadConfig({ DATABASE_URL }).DATABASE_URL),
  );

  test('searches and role names ignore letter case beyond ASCII', async () => {
    const { owner } = await createOrganization(app);
    await app.sql(`UPDATE users SET name = 'Ärne (Müller) Οδός ЖУК' WHERE id = $1`, [owner.id]);
    const operator = await (await createUser(app, { operator: true })).session.account();
    async function totals(search) {
      const members =
        'query ($search: String) { organization { members(search: $search) { totalCount } } }';
      const users =
        'query ($search: String) { allUsers(search: $search) { totalCount nodes { id } } }';
      return [
        (await owner.api.request(members, { search })).organization.members.totalCount,
        (await operator.request(users, { search })).allUsers.nodes.length,
      ];
    }
    for (const search of ['ärne', ' E (MÜLLER) ', 'ΟΔΌΣ', 'жук']) {
      expect([search, await totals(search)]).toEqual([search, [1, 1]]);
    }
    for (const search of ['ä.ne', 'ä%', 'ä_ne', 'ä|', 'ä[\\', 'Ü'.repeat(254)]) {
      expect([search, await totals(search)]).toEqual([search, [0, 0]]);
    }

    await createRole(owner.api, [], 'Ärzte');
    const input = { name: 'ärzte', permissions: [] };
    expect(await owner.api.refusal(CREATE_ROLE, { input })).toMatchObject({ code: 'CONFLICT' });
  });

  test('a server that turns read-only gives 503, and every connection is made anew', async () => {
    const { id, owner } = await createOrganization(app);
    const { page } = await beginSignIn(app);
    const signIn = await beginSignIn(app);
    const grant = signIn.codeGrant(await signIn.page.submit(DEMO_OWNER));
    const input = { name: 'Later', permissions: [] };
    const write = () => owner.api.attempt(CREATE_ROLE, { input });
    // graphile-worker prints the error that ends a runner.
    jest.spyOn(console, 'trace').mockImplementation(() => undefined);
    void app.platform.feed.nextWake(id);
    await eventually(async () => {
      expect(new Set((await connections()).map((row) => row.application_name)).size).toBe(3);
    });

    // Sessions that begin now stay read-only for good, like those to an old primary.
    await asAdmin(`ALTER DATABASE ${name} SET default_transaction_read_only = on`);
    const pids = (await connections()).map(({ pid }) => pid);
    await asAdmin('SELECT pg_terminate_backend(pid, 5000) FROM unnest($1::int[]) AS pid', [pids]);
    await eventually(() => owner.api.request('{ organization { name } }'));

    expect((await write()).status).toBe(503);
    expect((await page.submit(DEMO_OWNER)).status).toBe(503);
    expect((await requestToken(app, WEB, grant)).status).toBe(503);

    // Sooner than the 10 s after which a pool drops an idle connection anyway.
    await eventually(
      async () => expect(JSON.stringify(await connections())).not.toContain('tenantry-worker'),
      { timeoutMs: 8_000 },
    );

    // Connections that only reads have used must go with the first refused write.
    const { acrossTenants } = app.platform.database;
    await Promise.all([1, 2, 3, 4].map(() => acrossTenants.rows('SELECT pg_sleep(0.05)')));
    const old = (await connections()).map(({ pid }) => pid);
    await asAdmin(`ALTER DATABASE ${name} RESET default_transaction_read_only`);

    await write();
    const writes = [1, 2, 3, 4].map(() => acrossTenants.rows('DELETE FROM rate_limits'));
    await Promise.all(writes);
    await eventually(
      async () => {
        const now = await connections();
        expect(now.filter(({ pid }) => old.includes(pid))).toEqual([]);
        expect(new Set(now.map((row) => row.application_name)).size).toBe(3);
      },
      { timeoutMs: 8_000 },
    );
  });
});

test('a tenant role that the user may not grant stops the start, with SQL that mends it', async () => {
  const url = await createDatabase();
  await asAdmin(`CREATE ROLE ${new URL(url).username}_tenant`);
  const { problems } = await migrate(url, logger).catch((error) => error);
  expect(problems).toEqual([expect.stringMatching(/^GRANT \w+_tenant TO \w+ WITH SET TRUE;$/)]);
  await asAdmin(problems[0]);
  await migrate(url, logger);
  await runSql(url, `SELECT set_config('role', tenant_role(), true)`);
});

test('a certificate that is not trusted says what to set, and each of those works', async () => {
  const [key, ca] = [join(folder, 'key.pem'), join(folder, 'ca.pem')];
  const request =
    'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', ca], { stdio: 'ignore' });
  const { port } = await relay({ host: '127.0.0.1', port: 0 }, async (socket) => {
    await once(socket, 'data');
    socket.write('S');
    return new TLSSocket(socket, {
      isServer: true,
      key: readFileSync(key),
      cert: readFileSync(ca),
    });
  });
  const at = (hostname, search) =>
    opens(Object.assign(new URL(ADMIN), { hostname, port, search }).href);

  await expect(at('localhost', 'sslmode=verify-full')).rejects.toThrow(/sslrootcert=.*no-verify/s);
  await at('localhost', `sslmode=verify-full&sslrootcert=${ca}`);
  await at('localhost', 'sslmode=no-verify');
  await expect(at('127.0.0.1', `sslmode=verify-full&sslrootcert=${ca}`)).rejects.toThrow(
    'uselibpqcompat=true&sslmode=verify-ca',
  );
  await at('127.0.0.1', `uselibpqcompat=true&sslmode=verify-ca&sslrootcert=${ca}`);
});

test('a command leaves the embedded database running for a server whose connections were lost', async () => {
  const dataDir = join(folder, 'data');
  const server = await useEmbeddedPostgres(dataDir);
  try {
    const command = await useEmbeddedPostgres(dataDir);
    await runSql(
      server.url,
      `SELECT pg_terminate_backend(pid, 5000) FROM pg_locks WHERE locktype = 'advisory'`,
    );
    await command.release();
    await runSql(server.url, 'SELECT');
  } finally {
    await server.release();
  }
  await expect(runSql(server.url, 'SELECT')).rejects.toThrow('ECONNREFUSED');
});

// Without a log file the server keeps pg_ctl's output open here too, as it always does on Windows.
test('starting the embedded database does not wait for the server to close its output', async () => {
  const binaries = await findBinaries();
  const cluster = new Cluster(join(folder, 'data/postgres'), binaries);
  mkdirSync(join(folder, 'data'), { recursive: true });
  await cluster.createIfMissing('password');
  const start = (options) => binaries.run('pg_ctl', cluster.folder, ['start', '-o', options]);
  await expect(start('--no-such-option')).rejects.toThrow('ended with 1');
  const port = await freePort();
  let hasReturned = false;
  void start(`-h 127.0.0.1 -p ${port} -c unix_socket_directories=`).then(
    () => (hasReturned = true),
  );
  try {
    await eventually(() => expect(hasReturned).toBe(true));
    expect(await cluster.port()).toBe(port);
  } finally {
    await cluster.stop();
    await binaries.dispose();
  }
});

test("compose.yaml's settings take any password, and a misspelt one is pointed out", async () => {
  const password = `a/b#c?d%e@f:g $h"`;
  const name = new URL(await createDatabase()).username;
  await asAdmin(`ALTER ROLE ${name} PASSWORD '${password}'`);
  const lines = readFileSync('compose.yaml', 'utf8').matchAll(/(DATABASE_URL|PG\w+): (.*)/g);
  const env = [...lines].map(([, setting, value]) => [
    setting,
    value
      .replace('@postgres/', `@${ADMIN.host}/`)
      .replaceAll(/(?<=\/)tenantry/g, name)
      .replace(/\$\{POSTGRES_PASSWORD.*?\}/, () => password),
  ]);
  const workspace = newWorkspace();
  writeFileSync(join(workspace.folder, '.env'), 'PROT=1');
  const { code, output } = await workspace.run(['migrate'], {
    ...Object.fromEntries(env),
    SMPT_URL: 'smtp://localhost',
  });
  expect(output).toContain('PROT in .env is not a setting. Did you mean PORT?');
  expect(output).toContain('SMPT_URL is not a setting. Did you mean SMTP_URL?');
  expect(code).toBe(0);
});
