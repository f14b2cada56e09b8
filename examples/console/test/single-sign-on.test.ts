import { rootCertificates } from 'node:tls';
import { newDomain, useDns } from '../../../test/features/domains/operations.ts';
import { readConnection, UPDATE_CONNECTION } from '../../../test/features/sso/operations.ts';
import { useMockProvider } from '../../../test/support/mock-provider.ts';
import {
  act,
  addMembers,
  confirm,
  createOrganization,
  dialog,
  follow,
  inspect,
  press,
  row,
  see,
  seeHeading,
  seeTexts,
  submit,
  tick,
  useConsole,
  wrongInput,
} from './support.ts';

const dns = useDns();
const provider = useMockProvider();
const { app, mail, site, standIns, open, openAs } = useConsole({
  SSO_ALLOW_LOOPBACK: 'on',
  get DNS_SERVERS() {
    return dns.address;
  },
});

const DISCOVERY = '/.well-known/openid-configuration';

/**
 * Chromium may ask only the API and the console, so the console's server stands in for the
 * provider's page. Returns a function that says who signs in there.
 */
async function hostProviderPage() {
  const settings = await (await fetch(provider.url + DISCOVERY)).json();
  const moved = { ...settings, authorization_endpoint: `${site.url}/provider` };
  provider.faults[DISCOVERY] = (response) =>
    response.setHeader('content-type', 'application/json').end(JSON.stringify(moved));
  return (email) => {
    standIns['/provider'] = async ({ search }) => {
      const address = settings.authorization_endpoint + search;
      return Response.redirect(await provider.authorize(address, { sub: email, email }));
    };
  };
}

/** Nobody signs in with it, so any certificate will do. */
const metadataOf = (url) => `<EntityDescriptor entityID="${url}"><IDPSSODescriptor>
  <KeyDescriptor><KeyInfo><X509Data>
    <X509Certificate>${rootCertificates[0].replace(/-.*-/g, '')}</X509Certificate>
  </X509Data></KeyInfo></KeyDescriptor>
  <SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect" Location="${url}"/>
</IDPSSODescriptor></EntityDescriptor>`;

const section = (page, name) => page.getByRole('region', { name, exact: true });
const codesIn = async (scope) => {
  await scope.locator('code').first().waitFor();
  return scope.locator('code').allInnerTexts();
};

test('an owner sets up single sign-on and a directory, and people come in through them', async () => {
  const domain = newDomain();
  const [owner, member, employee] = ['olga', 'max', 'eve'].map((name) => ({
    name,
    email: `${name}@${domain}`,
    emailVerified: true,
    password: 'a-long-enough-password',
  }));
  const acme = await createOrganization(app);
  await addMembers(app, acme, [owner], ['owner']);
  await addMembers(app, acme, [member]);
  const signsOn = await hostProviderPage();
  const [page, members] = await Promise.all([
    openAs(owner, `/o/${acme.slug}/single-sign-on`),
    openAs(member, `/o/${acme.slug}/members`),
  ]);

  await press(page, 'New domain');
  await confirm(page, 'Add domain', { Domain: domain });
  const [txtName, txtValue] = await codesIn(section(page, 'Domains'));
  await press(page, 'Verify');
  await see(page, `There is no TXT record at ${txtName}.`);
  dns.records.set(txtName, [txtValue]);
  await press(page, 'Verify');
  await press(page, 'Set auto-join');
  await tick(page, 'member');
  await confirm(page, 'Save auto-join');
  await see(section(page, 'Domains'), /^member$/);

  await press(page, 'New connection');
  await submit(page, 'Save connection', { Issuer: provider.url, 'Client id': 'console' });
  await wrongInput(page, 'Client secret');
  await confirm(page, 'Save connection', { 'Client secret': 'secret' });
  const [callbackUrl] = await codesIn(section(page, 'Connections'));
  expect(await page.getByRole('button', { name: 'Require' }).isDisabled()).toBe(true);

  signsOn('olga@elsewhere.test');
  await press(page, 'Test sign-in');
  await seeHeading(page, 'Single sign-on did not work');
  await follow(page, 'Cancel');
  await see(page.getByRole('alert'), 'elsewhere.test is not a verified domain');

  signsOn(owner.email);
  await press(page, 'Test sign-in');
  await press(page, 'Require');
  await see(members, owner.email);
  await confirm(page, 'Require it');
  await see(page, `Yes, for ${domain}. Owners are exempt.`);

  await press(page, 'New directory');
  await press(page, 'Create directory');
  const [baseUrl, token] = await codesIn(dialog(page));
  await confirm(page, 'Done');
  async function create(path, resource) {
    const { status } = await fetch(baseUrl + path, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/scim+json' },
      body: JSON.stringify(resource),
    });
    expect(status).toBe(201);
  }
  const twice = ['jo', 'jo.doe'].map((name) => ({ ...member, email: `${name}@${domain}` }));
  await addMembers(app, acme, twice);
  await create('/Users', { userName: twice[0].email, emails: [{ value: twice[1].email }] });
  await see(row(page, twice[1].email), twice[0].email);
  await create('/Groups', { displayName: 'Engineers' });
  await act(page, 'Engineers', 'Change roles');
  await tick(page, 'admin');
  await confirm(page, 'Save roles');
  await see(row(page, 'Engineers'), 'admin');
  await press(page, 'Set roles of new members');
  await tick(page, 'billing');
  await confirm(page, 'Save roles');
  await see(section(page, 'Directory'), /^billing$/);
  await inspect(page, 'Single sign-on');

  // The open console is shut by the API. After a reload, it is the issuer that refuses.
  await seeHeading(members, 'This organization requires single sign-on');
  expect(await members.content()).not.toContain(owner.email);
  await members.reload();
  signsOn(member.email);
  await press(members, 'Use single sign-on');
  await see(members, owner.email);
  await follow(members, 'Account');
  await press(members, 'Change address');
  await submit(members, 'Send link', { 'New address': 'max@example.com' });
  await see(dialog(members).getByRole('alert'), `lose your membership of ${acme.name}`);
  await inspect(members, 'Change your address');
  await confirm(members, 'Send link anyway', { Password: member.password });
  await members.goto((await mail.next('max@example.com')).link);
  await see(members, `lose your membership of ${acme.name}`);
  await inspect(members, 'Confirm your new address');

  const employees = await open('/');
  const refusals = [];
  employees.on('response', async (response) => {
    if (!response.url().endsWith('/graphql')) return;
    refusals.push(...((await response.json().catch(() => ({}))).errors ?? []));
  });
  signsOn(employee.email);
  await press(employees, 'Sign in');
  await submit(employees, 'Sign in', { 'Email address': employee.email });
  await follow(employees, acme.name);
  await see(employees, owner.email);
  for (const screen of ['Account', 'Security']) {
    await follow(employees, screen);
    await seeTexts(employees.locator('h1, h2'), [screen, 'This sign-in is for one organization']);
  }
  expect(refusals).toEqual([]);
  await press(employees, 'Sign in another way');
  await employees.getByLabel('Password', { exact: true }).waitFor();

  // A sign-in that begins at the provider.
  const [, connectionId] = /\/sso\/(.+)\/callback/.exec(callbackUrl);
  const fresh = await open(`/?direct_sign_in=sso:${connectionId}`);
  await see(fresh, `signed you in as ${employee.email}`);
  expect(fresh.url()).toBe(`${site.url}/`);

  await press(page, 'Replace token');
  await press(dialog(page), 'Replace token');
  expect(await codesIn(dialog(page))).toEqual([baseUrl, expect.not.stringContaining(token)]);
  await confirm(page, 'Done');

  await press(section(page, 'Domains'), 'Remove');
  await see(dialog(page), 'then required of nobody');
  await confirm(page, 'Remove domain');
  await see(page, 'Not in force');
  expect(await page.getByRole('button', { name: 'Test sign-in' }).isDisabled()).toBe(true);
  await press(page, 'New domain');
  await confirm(page, 'Add domain', { Domain: domain });
  await see(page, `Verifying it requires single sign-on of members with an address in ${domain}`);
  await inspect(page, 'Single sign-on', 'not in force');
  await press(section(page, 'Connections'), 'Delete');
  await seeHeading(page, `Delete the connection to ${provider.url}`);
  await confirm(page, 'Delete connection');

  await press(page, 'New connection');
  await page.getByLabel('Protocol').selectOption('SAML 2.0');
  await confirm(page, 'Save connection', { Metadata: metadataOf(provider.url) });
  await see(page, 'Metadata URL');
  // The metadata is left blank, and stays.
  await press(page, 'Edit');
  await tick(page, 'admin');
  // Someone else's changes meanwhile stay too.
  const { organization } = await acme.owner.api.request(
    '{ organization { ssoConnections { id } } }',
  );
  const { id } = organization.ssoConnections[0];
  const meanwhile = { providerEnforcesMfa: true, roleIds: [acme.roleIds.billing] };
  await acme.owner.api.request(UPDATE_CONNECTION, { id, input: meanwhile });
  await confirm(page, 'Save connection');
  await see(section(page, 'Connections'), /^admin$/);
  const saved = await readConnection(acme, { id });
  expect(saved.providerEnforcesMfa).toBe(true);
  expect(saved.roles.map(({ name }) => name).sort()).toEqual(['admin', 'billing']);
});
