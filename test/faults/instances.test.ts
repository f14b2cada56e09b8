import { APP_SECRET } from '../support/app.ts';
import { createDatabase, runSql } from '../support/database.ts';
import { createOrganization, createUser, DEMO_OWNER } from '../support/fixtures.ts';
import { beginSignIn, requestToken, WEB } from '../support/oauth.ts';
import { freePort } from '../support/ports.ts';
import { useSockets } from '../support/socket.ts';
import { REMOVE_MEMBER } from '../support/team-operations.ts';
import { createWidget } from '../support/widgets.ts';
import { startBalancer } from './support/balancer.ts';
import { useDeployments } from './support/deployment.ts';
import { LIST_WIDGETS } from './support/load.ts';

const { follow } = useSockets();
const { deploy, createWorkspace, teardown } = useDeployments();

/** Two processes on one database, and `site`: their public address, which leads to the first. */
async function serveTwo() {
  const balancer = await startBalancer(teardown);
  const { serve } = await deploy({ PUBLIC_URL: balancer.url });
  const [first, second] = await Promise.all(
    [0, 1].map(async () => serve({ PORT: String(await freePort()) })),
  );
  balancer.target = first;
  return { balancer, first, second, site: { ...first, url: balancer.url } };
}

test('a sign-in that begins on one instance ends on the other', async () => {
  const { balancer, first, second, site } = await serveTwo();
  const { page, redeem } = await beginSignIn(site);
  await first.stop('SIGKILL');
  balancer.target = second;

  const session = await redeem(await page.submit(DEMO_OWNER));

  const { token } = await session.account();
  const { viewer } = await second.api(token).request('{ viewer { email } }');
  expect(viewer.email).toBe(DEMO_OWNER.email);
});

test('a member who is removed on one instance is refused at once on the other', async () => {
  const { second, site } = await serveTwo();
  const { id, owner, alice } = await createOrganization(site, { alice: ['admin'] });
  const onSecond = second.api(alice.api.token);
  const subscription = await follow(second, onSecond);
  await subscription.until(await createWidget(owner.api));
  expect((await onSecond.request(LIST_WIDGETS)).organization.id).toBe(id);

  await owner.api.request(REMOVE_MEMBER, { memberId: alice.memberId });

  expect(await onSecond.refusal(LIST_WIDGETS)).toMatchObject({ code: 'FORBIDDEN' });
  expect(await subscription.ending()).toMatchObject({ code: 'FORBIDDEN' });
});

test('a code that is sent to both instances at once is redeemed once', async () => {
  const { first, second, site } = await serveTwo();
  const { email, password } = await createUser(site);

  for (let round = 0; round < 10; round += 1) {
    const { page, codeGrant } = await beginSignIn(site);
    const grant = codeGrant(await page.submit({ email, password }));
    const answers = await Promise.all([first, second].map((at) => requestToken(at, WEB, grant)));
    const outcomes = answers.map(({ status, body }) => body.error ?? status);
    expect(outcomes.sort()).toEqual([200, 'invalid_grant']);
  }
});

test('instances that start together on an empty database migrate and create keys once', async () => {
  const settings = { APP_SECRET, DATABASE_URL: await createDatabase() };
  const workspace = createWorkspace();

  const instances = await Promise.all([0, 1, 2].map(() => workspace.serve(settings)));

  expect(instances.filter(({ output }) => /applied \d+ migrations/.test(output))).toHaveLength(1);
  expect(await runSql(settings.DATABASE_URL, 'SELECT FROM signing_keys')).toHaveLength(1);
  const [keys, ...others] = await Promise.all(
    instances.map(async ({ url }) => (await fetch(`${url}/oidc/jwks`)).json()),
  );
  expect(keys.keys.map(({ alg }) => alg)).toEqual(['ES256', 'RS256']);
  expect(others).toEqual([keys, keys]);
});

test('`tenantry migrate` leaves nothing to migrate, and may be run again', async () => {
  const settings = { APP_SECRET, DATABASE_URL: await createDatabase() };
  const workspace = createWorkspace();

  const first = await workspace.run(['migrate'], settings);
  const second = await workspace.run(['migrate'], settings);

  expect(first).toEqual({ code: 0, output: expect.stringMatching(/applied \d+ migrations/) });
  expect(second).toEqual({ code: 0, output: 'The database is up to date.\n' });
});
