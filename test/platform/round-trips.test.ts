import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { DEMO_OWNER, DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { JOB, machine, signIn, SPA } from '../support/oauth.ts';

const app = useApp({ env: { WORKER: 'off' } });

/** The least of three tries, because the keyring polls the database now and then. */
async function roundTripsOf(work) {
  const { totals } = app.platform.database.connections;
  const counts = [];
  while (counts.length < 3) {
    const before = totals.roundTrips;
    await work();
    counts.push(totals.roundTrips - before);
  }
  return Math.min(...counts);
}

const asJob = () => machine(app, JOB, { organization_id: ORG_1 });

test('client_credentials takes two: the client, and what it holds', async () => {
  expect(await roundTripsOf(asJob)).toBe(2);
});

test('refresh_token takes four: the client, the token, what is held, and the memberships', async () => {
  const session = await signIn(app, DEMO_USER);
  expect(await roundTripsOf(() => session.organization(ORG_1))).toBe(4);
});

test('a page of members takes five: the live check, the organization, the page, its users and roles, and the end', async () => {
  const api = await asJob();
  const query =
    '{ organization { name members { totalCount nodes { user { name } roles { name } } } } }';
  expect(await roundTripsOf(() => api.request(query))).toBe(5);
});

test('a rotation takes one more than a refresh', async () => {
  const session = await signIn(app, DEMO_USER, { client: SPA });
  expect(await roundTripsOf(() => session.organization(ORG_1))).toBe(5);
});

test('a change takes five: the live check, the row, the change, its event, and the commit', async () => {
  const api = await (await signIn(app, DEMO_OWNER)).organization(ORG_1);
  const change = () =>
    api.request(`mutation { setBillingEmail(email: "${unique()}@example.com") { id } }`);
  expect(await roundTripsOf(change)).toBe(5);
});
