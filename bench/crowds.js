// The cases of `neighbours` in which many sign in at once. They run with rate limits on.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { Browser } from '../test/support/browser.ts';
import { createDatabase, runSql } from '../test/support/database.ts';
import { eventually } from '../test/support/eventually.ts';
import { beginSignIn, signIn } from '../test/support/oauth.ts';
import { beside, HEADING, mutate, organization, user } from './beside.js';
import { tenantry } from './servers.js';
import * as work from './workloads.js';

const [COLLEAGUES, GUESSES] = [16, 150];
const HAS_DOMAINS = existsSync('src/features/domains');

const withPassword = (who) => ({ ...who, password: work.PASSWORD });
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const colleaguesAt = (domain) =>
  times(COLLEAGUES, (n) => withPassword({ ...user(`pat${n}`), email: `pat${n}@${domain}` }));

async function setUp(teardown) {
  const silentDns = createSocket('udp4').bind(0, '127.0.0.1');
  await once(silentDns, 'listening');
  teardown.add(() => silentDns.close());
  const [quiet, noisy] = ['quiet', 'noisy'].map((name) => withPassword(user(name)));
  const others = times(19, (n) => user(`user${n}`));
  const [ofQuiet, ofNoisy] = [organization('quiet', quiet, others), organization('noisy', noisy)];
  const url = await createDatabase();
  const product = await tenantry(teardown, url, {
    RATE_LIMIT: 'on',
    TRUST_PROXY: '127.0.0.1',
    ...(HAS_DOMAINS && { DNS_SERVERS: `127.0.0.1:${silentDns.address().port}` }),
  });
  product.import({
    users: [quiet, noisy, ...others, ...colleaguesAt('one.test'), ...colleaguesAt('two.test')],
    clients: work.CLIENTS,
    organizations: [ofQuiet, ofNoisy],
  });
  const server = await product.serve();
  const tokenOf = async (who, { id }) =>
    work.fetchToken(
      server,
      work.WEB,
      work.refresh(await signIn(server, who, { client: work.WEB }), id),
    );
  return {
    ...{ server, url, quiet, ofNoisy, silentDns, isRateLimited: true },
    sql: (text, ...values) => runSql(url, text, values),
    quietToken: await tokenOf(quiet, ofQuiet),
    noisyToken: await tokenOf(noisy, ofNoisy),
  };
}

/** Opens the sign-in page from that address. The result sends the form. */
async function prepareSignIn({ server }, address, { email, password }) {
  const browser = new Browser(server.url, { 'x-forwarded-for': address });
  const { page } = await beginSignIn(server, { client: work.WEB, browser });
  return () => page.submit({ email, password });
}

/** The quiet tenant's owner signs in while the noise is at its height. */
async function prepareQuietSignIn(setup) {
  const submit = await prepareSignIn(setup, '192.0.2.1:50000', setup.quiet);
  return async () => {
    await sleep(500);
    const start = performance.now();
    const { leftFor, problem } = await submit();
    if (!leftFor) throw new Error(`The quiet tenant could not sign in: ${problem}`);
    return `the other's sign-in in ${(performance.now() - start).toFixed(0)} ms`;
  };
}

/** `obstruct` resolves once the obstacle is there, to `{ ended }`. */
async function autoJoin(setup, name, domain, obstruct) {
  const { sql, ofNoisy } = setup;
  await sql(
    `WITH added AS (
       INSERT INTO email_domains (organization_id, name, txt_value, is_verified)
       VALUES ($1, $2, '', true) RETURNING id
     )
     INSERT INTO email_domain_roles (organization_id, domain_id, role_id)
     SELECT $1, added.id, roles.id FROM added, roles WHERE roles.name = 'member'`,
    ofNoisy.id,
    domain,
  );
  const submits = [];
  for (const [n, colleague] of colleaguesAt(domain).entries())
    submits.push(await prepareSignIn(setup, `198.51.100.${n}`, colleague));
  const quietSignIn = await prepareQuietSignIn(setup);
  await beside(setup, name, async () => {
    const { ended } = await obstruct();
    const [note, ...pages] = await Promise.all([quietSignIn(), ...submits.map((send) => send())]);
    await ended;
    if (!pages.every(({ leftFor }) => leftFor)) throw new Error('A colleague could not sign in.');
    await eventually(async () => {
      const joined = await sql(
        `SELECT FROM members JOIN users ON users.id = user_id WHERE email LIKE '%@' || $1`,
        domain,
      );
      if (joined.length < COLLEAGUES) throw new Error(`Only ${joined.length} have joined.`);
    });
    return `all joined, ${note}`;
  });
}

async function askSilentNameServer(setup) {
  const { sql, noisyToken, silentDns } = setup;
  await mutate(setup, noisyToken, 'mutation { addDomain(name: "silent.test") { id } }');
  const [{ id }] = await sql(`SELECT id FROM email_domains WHERE name = 'silent.test'`);
  const ended = mutate(setup, noisyToken, `mutation { verifyDomain(id: "${id}") { id } }`);
  await Promise.race([ended, once(silentDns, 'message')]);
  return { ended };
}

async function holdAccessLock({ url, ofNoisy }) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query('SELECT pg_advisory_lock(hashtextextended($1, 0))', [`access:${ofNoisy.id}`]);
  return { ended: sleep(4_000).then(() => client.end()) };
}

/** Sent without the browser, whose own work would count as the quiet tenant's wait. */
async function prepareGuess({ server }, n) {
  // A proxy that adds the port, which differs each time.
  const browser = new Browser(server.url, { 'x-forwarded-for': `203.0.113.7:${50_000 + n}` });
  const { page } = await beginSignIn(server, { client: work.WEB, browser });
  const headers = {
    ...browser.headers,
    cookie: await browser.jar.getCookieString(page.url.href),
    'content-type': 'application/x-www-form-urlencoded',
  };
  browser.open =
    (url, { body }) =>
    async () => {
      const sent = request(url, { method: 'POST', headers }).end(body.toString());
      const [answer] = await once(sent, 'response');
      return answer.resume().statusCode;
    };
  return page.submit({ email: `nobody${n}@example.com`, password: 'wrong' });
}

async function wrongPasswords(setup) {
  const guesses = [];
  for (let n = 0; n < GUESSES; n += 1) guesses.push(await prepareGuess(setup, n));
  const quietSignIn = await prepareQuietSignIn(setup);
  await beside(setup, `${GUESSES} wrong passwords at once, from one network`, async () => {
    const [note, ...statuses] = await Promise.all([
      quietSignIn(),
      ...guesses.map((send) => send()),
    ]);
    const count = (wanted) => statuses.filter((status) => status === wanted).length;
    return `${count(400)} hashed, ${count(429)} over the limit, ${note}`;
  });
}

export async function crowds(teardown) {
  const setup = await setUp(teardown);
  console.log(`\nOne tenant's slowest query while many sign in at once.\n\n${HEADING}`);
  if (HAS_DOMAINS) {
    const name = (obstacle) => `${COLLEAGUES} auto-joins, while ${obstacle}`;
    await autoJoin(setup, name('a name server is silent'), 'one.test', () =>
      askSilentNameServer(setup),
    );
    await autoJoin(setup, name('their organization is locked for 4 s'), 'two.test', () =>
      holdAccessLock(setup),
    );
  }
  await wrongPasswords(setup);
}
