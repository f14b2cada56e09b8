import { addVerifiedDomain, useDns } from '../../../test/features/domains/operations.ts';
import { codeOf } from '../../../test/features/mfa/operations.ts';
import { createConnection } from '../../../test/features/sso/operations.ts';
import { INVITE, REVOKE } from '../../../test/support/team-operations.ts';
import { useMockProvider } from '../../../test/support/mock-provider.ts';
import { beginSignIn } from '../../../test/support/oauth.ts';
import {
  createOrganization,
  createUser,
  follow,
  inspect,
  press,
  submit,
  useConsole,
} from './support.ts';

// How people who are new, or have only single sign-on, get into an organization.

const dns = useDns();
const provider = useMockProvider();
const { app, mail, site, standIns, open } = useConsole({
  SSO_ALLOW_LOOPBACK: 'on',
  get DNS_SERVERS() {
    return dns.address;
  },
});

const DISCOVERY = '/.well-known/openid-configuration';
const Password = 'a password of their own';

/** Its owner has last used the console, so that is where invitations lead. */
let other;
beforeAll(async () => {
  other = await createOrganization(app);
  const client = { id: 'console', redirectUri: `${site.url}/callback` };
  await beginSignIn(app, { client, browser: other.owner.session.browser });
});

async function invitationTo(email, isGuest = false) {
  const input = { email, isGuest, roleIds: [other.roleIds.member] };
  await other.owner.api.request(INVITE, { input });
  return (await mail.about(email, `Join ${other.name}`)).link;
}

const seeOrganization = (page, { name }) =>
  page.getByRole('button', { name: `Switch organization: ${name}` }).waitFor();

/** Returns the page of a new employee, signed on at an organization that requires it. */
async function signOn({ requiresMfa }) {
  const acme = await createOrganization(app);
  const email = (await addVerifiedDomain(dns, acme.owner.api)).address();
  // Chromium may ask only the API and the console, so the console stands in for the provider's page.
  delete provider.faults[DISCOVERY];
  const settings = await (await fetch(provider.url + DISCOVERY)).json();
  const moved = { ...settings, authorization_endpoint: `${site.url}/provider` };
  provider.faults[DISCOVERY] = (response) =>
    response.setHeader('content-type', 'application/json').end(JSON.stringify(moved));
  standIns['/provider'] = async ({ search }) => {
    const address = settings.authorization_endpoint + search;
    return Response.redirect(await provider.authorize(address, { sub: email, email }));
  };
  const client = { protocol: 'OIDC', issuer: provider.url, clientId: 'id', clientSecret: 'secret' };
  const { id } = await createConnection(acme, client);
  await app.sql('UPDATE sso_connections SET is_required = true WHERE id = $1', [id]);
  if (requiresMfa) await app.sql('INSERT INTO mfa_requirements VALUES ($1)', [acme.id]);
  return { acme, email, page: await open(`/o/${acme.slug}?direct_sign_in=sso:${id}`) };
}

async function setPassword(page, email) {
  await page.goto((await mail.about(email, 'Choose a new password')).link);
  await submit(page, 'Set password', { Password });
}

test('a new invitee lands in the organization, and types their password once', async () => {
  const page = await open(await invitationTo('guest@example.com', true));
  await inspect(page, `Join ${other.name}`, 'invitation of a guest');
  await submit(page, 'Create account and accept', { 'Your name': 'Gus', Password });
  await follow(page, 'Continue');
  await seeOrganization(page, other);
  expect(new URL(page.url()).search).toBe('');
});

test('an invitee whose invitation is revoked while they sign in is told what to do', async () => {
  const { email, password } = await createUser(app);
  const page = await open(await invitationTo(email));
  await press(page, 'Sign in another way');
  await follow(page, 'Continue');
  const [{ id }] = await app.sql('SELECT id FROM invitations WHERE email = $1', [email]);
  await other.owner.api.request(REVOKE, { id });
  await submit(page, 'Sign in', { Password: password });
  await page.getByText('the invitation may have been revoked').waitFor();
  await inspect(page, 'Not found', 'revoked invitation');
});

test('a member with only single sign-on joins another organization', async () => {
  const { acme, email, page } = await signOn({ requiresMfa: false });
  await seeOrganization(page, acme);
  await page.goto(await invitationTo(email));
  await inspect(page, `Join ${other.name}`, 'invitation without password');
  await press(page, 'Mail me a link');
  await setPassword(page, email);
  await follow(page, 'Continue');
  await seeOrganization(page, other);
});

test('a member with only single sign-on adds the second factor that is required', async () => {
  const { acme, email, page: first } = await signOn({ requiresMfa: true });
  await press(first, 'Use a second factor');
  await follow(first, 'Forgot your password?');
  await press(first, 'Send link');
  const page = await first.context().newPage();
  await setPassword(page, email);
  await inspect(page, 'Your password is set', 'password set in a sign-in');
  await follow(page, 'Continue');
  const key = (await page.locator('code').innerText()).replaceAll(' ', '');
  await submit(page, 'Add authenticator app', { Code: codeOf(key) });
  await follow(page, 'Continue');
  await press(page, 'Use single sign-on');
  await seeOrganization(page, acme);
});
