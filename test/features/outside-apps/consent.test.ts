import { decodeJwt } from 'jose';
import { useApp } from '../../support/app.ts';
import { Browser } from '../../support/browser.ts';
import {
  askConsent,
  connect,
  DISCONNECT,
  MEMBERS,
  registerApi,
  registeredApp,
} from '../../support/delegates.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { BASE_SCOPE, postAsClient, requestToken, signIn } from '../../support/oauth.ts';
import { unique } from '../../../testing/unique.ts';

const signedIn = [];
const app = useApp({
  extraFeatures: [
    {
      claims: [
        { name: 'fixture_private', tokens: ['access', 'id'], read: () => 1 },
        { name: 'fixture_open', tokens: ['access', 'id'], isForDelegates: true, read: () => 1 },
      ],
      afterSignIn: [async (_platform, userId) => void signedIn.push(userId)],
    },
  ],
});

const APPS = `{ organization { connectedApps { nodes { id name host permissions member { id } } } } }`;
const appsOf = async ({ api }) => (await api.request(APPS)).organization.connectedApps.nodes;
const boxesOf = (page, filter = '') =>
  page.dom.querySelectorAll(`[type=checkbox]${filter}`).map((it) => it.getAttribute('value'));

/** Its owner is an admin of `other` too. */
async function twoOrganizations() {
  const [chosen, other] = [await createOrganization(app), await createOrganization(app)];
  const { id, slug, name } = other;
  const members = [{ email: chosen.owner.email, roles: ['admin'] }];
  await app.import({ organizations: [{ id, slug, name, members }] });
  return { ...chosen, other };
}

test('the page shows the name as text, the host, the organizations and the permissions', async () => {
  const { id, owner, other } = await twoOrganizations();
  const client = await registeredApp(app, '<b>Helper</b>');
  const scope = 'read:members write:projects invite:member delete:organization no:such';
  const { page } = await askConsent(app, owner, client, { scope });
  expect(page.dom.querySelector('bdi').text).toBe('<b>Helper</b>');
  expect(page.dom.querySelector('main').text).toContain('helper.example');
  expect(page.dom.querySelector('fieldset').text).toContain('See the members and their roles');
  const options = page.dom.querySelectorAll('[name=organization_id] option');
  expect(options.map((it) => it.getAttribute('value')).sort()).toEqual(['', id, other.id].sort());
  expect(boxesOf(page, '[checked]')).toEqual(['read:members', 'write:projects']);
  expect(boxesOf(page, ':not([checked])')).toEqual(['delete:organization', 'invite:member']);
  expect(page.dom.querySelectorAll('button[value]').map(({ text }) => text.trim())).toEqual([
    'Cancel',
  ]);
});

test('the app gets what was asked for, left ticked and held, with a refresh token that it did not ask for', async () => {
  const { id, ada } = await createOrganization(app, { ada: ['member'] });
  const values = {
    'permission:write:projects': undefined,
    'permission:read:audit': 'on',
    'permission:read:projects': 'on',
  };
  const session = await connect(app, ada, id, {
    scope: 'read:members write:projects read:audit',
    values,
  });
  expect(session.tokens.scope).toBe('read:members');
  await session.api.request(MEMBERS);
  const again = await session.refresh({ scope: 'read:members write:projects' });
  expect(decodeJwt(again.body.access_token)).toMatchObject({
    organization_id: id,
    scope: 'read:members',
  });
  expect(await appsOf(ada)).toMatchObject([
    {
      name: 'Helper',
      host: 'helper.example',
      permissions: ['read:members'],
      member: { id: ada.memberId },
    },
  ]);
});

test('it comes after a sign-in, and each time', async () => {
  const { id, owner } = await createOrganization(app);
  const [client, browser] = [await registeredApp(app), new Browser(app.url)];
  const { page, redeem } = await askConsent(app, owner, client, { browser });
  const consent = await page.submit({ email: owner.email, password: owner.password });
  await redeem(await consent.submit({ organization_id: id }));

  expect((await askConsent(app, owner, client, { browser })).page.title).toBe('Connect an app');
  const silent = await askConsent(app, owner, client, { browser, parameters: { prompt: 'none' } });
  expect([silent.page.leftFor, silent.page.html]).toEqual([
    undefined,
    expect.stringContaining('interaction_required'),
  ]);
});

test('what follows a sign-in, such as joining by a domain, comes before the page', async () => {
  const { owner } = await createOrganization(app);
  signedIn.length = 0;
  await askConsent(app, owner, await registeredApp(app));
  expect(signedIn).toEqual([owner.id]);
});

test('a page that is left open connects nothing after a sign-out, or for another user', async () => {
  const { id, owner, ada } = await createOrganization(app, { ada: ['member'] });
  const client = await registeredApp(app);
  const signInAs = (page, { email, password }) => page.submit({ email, password });
  const ofAda = async () =>
    signInAs((await askConsent(app, ada, client, { browser: new Browser(app.url) })).page, ada);

  const first = await ofAda();
  await (await first.browser.open('/oidc/session/end')).submit();
  expect((await first.submit({ organization_id: id })).title).toBe('This page has expired');

  const second = await ofAda();
  await signInAs(await second.follow('as someone else'), owner);
  expect((await second.submit({ organization_id: id })).leftFor).toBeUndefined();
  expect(await appsOf(owner)).toEqual([]);
});

test("a feature's claim is there only if it says so, and the app can introspect its token", async () => {
  const { id, owner } = await createOrganization(app);
  const session = await connect(app, owner, id, { scope: 'openid' });
  const { token } = await session.organization(id);
  const ownOf = (jwt) => Object.keys(decodeJwt(jwt)).filter((name) => name.startsWith('fixture_'));
  expect([token, session.tokens.id_token].map(ownOf)).toEqual([['fixture_open'], ['fixture_open']]);
  expect(ownOf(owner.api.token)).toHaveLength(2);
  const { body } = await postAsClient(app, '/token/introspection', session.client, { token });
  expect(body).toMatchObject({ active: true, act: { kind: 'app' } });
});

test("Cancel, no choice and someone else's organization connect nothing", async () => {
  const [{ id, owner }, foreign] = [await twoOrganizations(), await createOrganization(app)];
  const { page } = await askConsent(app, owner, await registeredApp(app));
  for (const organization_id of ['', foreign.id, 'default']) {
    expect((await page.submit({ organization_id })).problem).toBe(
      'Choose one of your organizations.',
    );
  }
  const { leftFor } = await page.submit({ organization_id: id, cancel: 'yes' });
  expect(leftFor.searchParams.get('error')).toBe('access_denied');
  expect(await appsOf(owner)).toEqual([]);
});

test('a user without an organization can only cancel', async () => {
  const { page } = await askConsent(app, await createUser(app), await registeredApp(app));
  expect(page.dom.querySelector('form')).toBeNull();
  expect((await page.follow('Cancel')).leftFor.searchParams.get('error')).toBe('access_denied');
});

test('a double click makes one connection', async () => {
  const { id, owner } = await createOrganization(app);
  const { page } = await askConsent(app, owner, await registeredApp(app));
  await Promise.all([1, 2].map(() => page.submit({ organization_id: id })));
  expect(await appsOf(owner)).toHaveLength(1);
});

test('the app learns nothing of other organizations, and gets no other kind of token', async () => {
  const { id, owner, other } = await twoOrganizations();
  const indicator = await registerApi(app);
  const session = await connect(app, owner, id, {
    scope: `${BASE_SCOPE} urn:logto:scope:organization_roles all_permissions manage:platform`,
    resources: [app.config.graphqlUrl, indicator],
  });
  const refreshed = (await session.refresh()).body;
  const told = [];
  for (const { id_token, access_token } of [session.tokens, refreshed]) {
    const headers = { authorization: `Bearer ${access_token}` };
    told.push(decodeJwt(id_token), await (await fetch(`${app.url}/oidc/me`, { headers })).json());
  }
  for (const claims of told)
    expect(claims).toMatchObject({ organizations: [id], organization_roles: [`${id}:owner`] });
  expect(told.filter((claims) => 'sid' in claims)).toEqual([]);
  const api = await session.organization('default');
  const seen = await api.request(
    `query ($slug: String!) { organizations { nodes { id } } organizationBySlug(slug: $slug) { id } }`,
    { slug: other.slug },
  );
  expect(seen).toEqual({ organizations: { nodes: [{ id }] }, organizationBySlug: null });

  const errorOf = async (parameters) => (await session.refresh(parameters)).body.error;
  expect(await errorOf({ organization_id: other.id })).toBe('access_denied');
  expect(await errorOf({ resource: app.config.graphqlUrl })).toBe('invalid_target');
  expect(await errorOf({ resource: indicator, organization_id: id })).toBe('invalid_target');
  for (const grant_type of [
    'client_credentials',
    'urn:logto:grant-type:organization_token',
    'urn:ietf:params:oauth:grant-type:token-exchange',
  ]) {
    const { body } = await session.refresh({ grant_type, organization_id: id });
    expect(body.error_description).toBe('requested grant type is not allowed for this client');
  }
});

test('a code is not redeemed for an account token', async () => {
  const { id, owner } = await createOrganization(app);
  const [client, resource] = [await registeredApp(app), app.config.graphqlUrl];
  const { page, codeGrant } = await askConsent(app, owner, client, { resources: [resource] });
  const grant = codeGrant(await page.submit({ organization_id: id }));
  const { status, body } = await requestToken(app, client, { ...grant, resource });
  expect([status, body.error, body.refresh_token]).toEqual([400, 'invalid_target', undefined]);
});

test('a disconnect ends its tokens, and leaves another connection of the same app', async () => {
  const { id, owner, ada, bob } = await createOrganization(app, {
    ada: ['member'],
    bob: ['member'],
  });
  const client = await registeredApp(app);
  const [first, second] = [
    await connect(app, ada, id, { client }),
    await connect(app, ada, id, { client }),
  ];
  const [{ id: firstId }] = await appsOf(first);
  expect([await appsOf(bob), (await appsOf(owner)).length]).toEqual([[], 2]);
  expect((await bob.api.refusal(DISCONNECT, { id: firstId })).code).toBe('NOT_FOUND');
  await owner.api.request(DISCONNECT, { id: firstId });
  expect((await first.api.attempt(MEMBERS)).status).toBe(401);
  expect((await first.refresh()).body.error).toBe('invalid_grant');
  await second.api.request(MEMBERS);

  await postAsClient(app, '/token/revocation', client, { token: second.refreshToken });
  expect(await appsOf(ada)).toEqual([]);
});

test('an app gets no further token once nothing asks for consent', async () => {
  const { id, owner } = await createOrganization(app);
  const session = await connect(app, owner, id);
  // Stands in for a server that no longer lists the feature.
  const { signInSteps } = app.platform.catalogue;
  const steps = signInSteps.splice(0);
  const { body } = await session.refresh().finally(() => signInSteps.push(...steps));
  expect(body.error).toBe('invalid_grant');
  expect((await session.refresh()).status).toBe(200);
});

describe("an operator's client", () => {
  const newClient = () => ({
    id: unique('partner'),
    secret: 'a'.repeat(40),
    redirectUri: 'https://partner.example/back',
  });
  const store = ({ id, secret, redirectUri }, outside) =>
    app.import({
      clients: [{ id, secret, name: 'Partner', type: 'web', redirectUris: [redirectUri], outside }],
    });

  test('needs consent once it is marked as outside, which ends its sign-ins', async () => {
    const [{ id, owner }, client] = [await createOrganization(app), newClient()];
    await store(client);
    const trusted = await (await signIn(app, owner, { client })).organization(id);
    await store(client, true);
    expect((await trusted.attempt(MEMBERS)).status).toBe(401);
    const connected = await connect(app, owner, id, { client });
    await connected.api.request(MEMBERS);

    await store(client, false);
    expect((await connected.api.attempt(MEMBERS)).status).toBe(401);
  });

  test("cannot introspect another's token, or be allowed to exchange", async () => {
    const [{ owner }, client] = [await createOrganization(app), newClient()];
    const introspect = () =>
      postAsClient(app, '/token/introspection', client, { token: owner.api.token });
    await store(client);
    expect((await introspect()).body.active).toBe(true);
    await store(client, true);
    expect((await introspect()).body).toEqual({ active: false });
    const clients = [{ id: client.id, name: 'Partner', type: 'web', tokenExchange: true }];
    await expect(app.import({ clients })).rejects.toThrow('is not for an outside app');
  });
});
