import { createHash } from 'node:crypto';
import { useApp } from '../support/app.ts';
import { registeredApp } from '../support/delegates.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { requestToken } from '../support/oauth.ts';
import { useSite } from '../support/site.ts';
import { useChromium } from './support/chromium.ts';
import { follow, inspect, press, seeHeading, submit } from './support/pages.ts';

const app = useApp();
const site = useSite(() => new Response('Back in the app'));
const openPage = useChromium(app, { site });

const VERIFIER = 'v'.repeat(43);

/** `answer` waits until the browser is back in the app, and `scope` also redeems the code. */
async function openConsent({ email, password }, { name = 'Helper', ...parameters } = {}) {
  const client = await registeredApp(app, name, `${site.url}/back`);
  const query = new URLSearchParams({
    client_id: client.id,
    redirect_uri: client.redirectUri,
    response_type: 'code',
    code_challenge: createHash('sha256').update(VERIFIER).digest('base64url'),
    code_challenge_method: 'S256',
    ...parameters,
  });
  const page = await openPage(`/oidc/auth?${query}`);
  await submit(page, 'Sign in', { 'Email address': email, Password: password });
  await seeHeading(page, 'Connect an app');

  async function answer() {
    await page.waitForURL(`${client.redirectUri}?*`);
    return Object.fromEntries(new URL(page.url()).searchParams);
  }
  async function scope() {
    const { body } = await requestToken(app, client, {
      grant_type: 'authorization_code',
      code: (await answer()).code,
      code_verifier: VERIFIER,
      redirect_uri: client.redirectUri,
    });
    return body.scope;
  }
  return { page, answer, scope };
}

/** Ada is a member of both. */
async function twoOrganizations() {
  const first = await createOrganization(app, { ada: ['member'] });
  const second = await createOrganization(app);
  const { id, slug, name } = second;
  const members = [{ email: first.ada.email, roles: ['member'] }];
  await app.import({ organizations: [{ id, slug, name, members }] });
  return { ada: first.ada, first, second };
}

test('Allow gives the app what is ticked', async () => {
  const { owner } = await createOrganization(app);
  const { page, scope } = await openConsent(owner, { name: '<b>Long</b>'.padEnd(100, 'g') });
  await inspect(page, 'Connect an app');
  for (const box of await page.getByRole('checkbox').all()) await box.uncheck();
  await page.getByText('Read the audit log').click();
  await press(page, 'Allow');
  expect(await scope()).toBe('read:audit');
});

test('Allow needs an organization, and Cancel does not', async () => {
  const { page, answer } = await openConsent((await twoOrganizations()).ada);
  await press(page, 'Allow');
  await page.locator('select:invalid:focus').waitFor();
  await press(page, 'Cancel');
  expect(await answer()).toMatchObject({ error: 'access_denied' });
});

test('a refusal keeps the choices, and Enter then allows another organization', async () => {
  const { ada, first, second } = await twoOrganizations();
  await first.owner.api.request('mutation { setAppsAllowed(allowed: false) { id } }');
  const { page, scope } = await openConsent(ada, { scope: 'read:members read:projects' });
  const organization = page.getByLabel('Organization', { exact: true });
  const projects = page.getByLabel('See projects');
  await organization.selectOption(first.id);
  await projects.uncheck();
  await press(page, 'Allow');
  expect(await page.getByRole('alert').textContent()).toBe(
    'This organization has turned off outside apps.',
  );
  expect(await organization.inputValue()).toBe(first.id);
  await inspect(page, 'Connect an app', 'consent refused');

  await organization.selectOption(second.id);
  await projects.press('Enter');
  expect(await scope()).toBe('read:members');
});

test('a user without an organization can leave', async () => {
  const { page, answer } = await openConsent(await createUser(app));
  await inspect(page, 'Connect an app', 'consent without organization');
  await follow(page, 'Cancel');
  expect(await answer()).toMatchObject({ error: 'access_denied' });
});

test('an organization that requires a second factor leads to adding one', async () => {
  const { ada, first } = await twoOrganizations();
  await app.sql('INSERT INTO mfa_requirements VALUES ($1)', [first.id]);
  const { page } = await openConsent(ada);
  await page.getByLabel('Organization', { exact: true }).selectOption(first.id);
  await press(page, 'Allow');
  await page.getByRole('alert').waitFor();
  await inspect(page, 'Connect an app', 'consent without second factor');
  await follow(page, 'Add a second factor');
  await seeHeading(page, 'Add a second factor');
});
