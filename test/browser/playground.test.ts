import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, createUser, DEMO_OWNER } from '../support/fixtures.ts';
import { UPDATE_ORGANIZATION } from '../support/team-operations.ts';
import { useChromium } from './support/chromium.ts';
import { inspect, press, seeHeading } from './support/pages.ts';
import {
  chooseOrganization,
  runExample,
  shownAnswer,
  signIn,
  startExample,
} from './support/playground.ts';

const app = useApp();
const openPage = useChromium(app);

async function openAs(user) {
  const page = await openPage('/');
  await signIn(page, user);
  return page;
}

test("the README's sign-in runs the examples, each with the token that it needs", async () => {
  const page = await openAs(DEMO_OWNER);
  expect((await runExample(page, 'Who am I?')).data.viewer.email).toBe(DEMO_OWNER.email);

  const { errors } = await runExample(page, 'Hit a refused field');
  expect(errors[0]).toMatchObject({
    path: ['organizations', 'nodes', 0, 'billingEmail'],
    extensions: { code: 'FORBIDDEN' },
  });

  await chooseOrganization(page, 'Organization Two');
  expect((await runExample(page, 'List the members')).data.organization).toMatchObject({
    name: 'Organization Two',
    members: { totalCount: 2 },
  });
  await inspect(page, 'Organization token', 'workspace');
});

test('the subscription example follows the organization that is chosen', async () => {
  const [first, second] = await Promise.all([createOrganization(app), createOrganization(app)]);
  const { id, slug, name } = second;
  const members = [{ email: first.owner.email, roles: ['owner'] }];
  await app.import({ organizations: [{ id, slug, name, members }] });
  const page = await openAs(first.owner);

  for (const { name, owner } of [first, second]) {
    await chooseOrganization(page, name);
    await runExample(page, 'List the members');
    await startExample(page, 'Subscribe to events');
    // Nothing tells when the subscription has begun, so the change is repeated.
    await eventually(async () => {
      await owner.api.request(UPDATE_ORGANIZATION, { input: { description: unique(name) } });
      const { organizationEvents } = (await shownAnswer(page)).data;
      expect(JSON.stringify(organizationEvents.changes)).toContain(name);
    });
  }
});

test('an example that needs an organization says so to a user who has none', async () => {
  const page = await openAs(await createUser(app));
  await press(page, 'List the members');
  expect(await page.getByRole('alert').textContent()).toContain('no organization yet');
});

test('two tabs that fetch tokens at once both stay signed in', async () => {
  const first = await openAs(DEMO_OWNER);
  const tabs = [first, await first.context().newPage()];
  await Promise.all(tabs.map((tab) => tab.goto('/')));
  const answers = await Promise.all(tabs.map((tab) => runExample(tab, 'List the members')));
  expect(answers.map(({ data }) => data.organization.members.totalCount)).toEqual([2, 2]);
});

test('a sign-in that is abandoned can be begun again', async () => {
  const page = await openPage('/');
  await press(page, 'Create an account');
  await seeHeading(page, 'Create your account');
  await page.goto('/');
  await signIn(page, DEMO_OWNER);
  expect((await runExample(page, 'Who am I?')).data.viewer.email).toBe(DEMO_OWNER.email);
});

test('a sign-in that has ended elsewhere leads back to the first page', async () => {
  const page = await openAs(await createUser(app));
  await page.goto('/oidc/session/end');
  await press(page, 'Sign out');
  await inspect(page, 'You are signed out');
  await page.goto('/');
  await seeHeading(page, 'Playground');
});
