import { useApp } from '../support/app.ts';
import { Browser } from '../support/browser.ts';
import { dumpDatabase, unique } from '../support/database.ts';
import { DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import {
  BASE_SCOPE,
  beginSignIn,
  JOB,
  machine,
  postAsClient,
  requestToken,
  Session,
  signIn,
} from '../support/oauth.ts';
import { operatorApi } from './grants.ts';

const app = useApp({ env: { RATE_LIMIT: 'on', TRUST_PROXY: '127.0.0.1,::1' } });
const MOBILE = {
  id: 'mobile',
  redirectUris: ['com.example.app:/callback', 'myapp://callback', 'http://127.0.0.1/callback'],
};
const CLI = { id: 'cli' };

beforeAll(() =>
  app.import({
    clients: [
      { ...MOBILE, name: 'Mobile', type: 'native' },
      { ...CLI, name: 'Command <line>', type: 'native', deviceFlow: true },
    ],
  }),
);

const at = (redirectUri) => ({ client: { id: MOBILE.id, redirectUri } });

async function expectToWork(session) {
  const first = session.refreshToken;
  const api = await session.organization(ORG_1);
  const { organization } = await api.request('{ organization { members { totalCount } } }');
  expect(organization.members.totalCount).toBe(2);
  expect(session.refreshToken).not.toBe(first);
}

test.each(['com.example.app:/callback', 'myapp://callback', 'http://127.0.0.1:53412/callback'])(
  'a native app signs in at %s, and fetches an organization token',
  async (uri) => expectToWork(await signIn(app, DEMO_USER, at(uri))),
);

test.each([
  'otherapp://callback',
  'http://127.0.0.1:53412/elsewhere',
  'http://example.com/callback',
])('it is not sent to %s', async (uri) => {
  const { page } = await beginSignIn(app, at(uri));
  expect([page.leftFor, page.html.includes('invalid_redirect_uri')]).toEqual([undefined, true]);
});

test('it needs PKCE', async () => {
  const parameters = { code_challenge: '', code_challenge_method: '' };
  const { page } = await beginSignIn(app, { ...at('myapp://callback'), parameters });
  expect(page.leftFor.searchParams.get('error_description')).toContain('PKCE');
});

test("it gets no code from the browser's session until the user confirms", async () => {
  const { browser } = await signIn(app, DEMO_USER);
  const { page, redeem } = await beginSignIn(app, { ...at('myapp://callback'), browser });
  expect(page.leftFor).toBeUndefined();
  await expectToWork(await redeem(await page.press(`Continue as ${DEMO_USER.email}`)));
});

test("it cannot introspect another client's token", async () => {
  const { token } = await machine(app, JOB, { organization_id: ORG_1 });
  expect((await postAsClient(app, '/token/introspection', MOBILE, { token })).body).toEqual({
    active: false,
  });
});

test.each(['/oidc/token', '/graphql'])(
  "%s allows a web view's origin, but no opaque one",
  async (path) => {
    async function allows(origin) {
      const body = new URLSearchParams({ client_id: MOBILE.id, grant_type: 'refresh_token' });
      const { headers } = await fetch(app.url + path, {
        method: 'POST',
        headers: { origin },
        body,
      });
      return headers.has('access-control-allow-origin');
    }
    expect([await allows('myapp://callback'), await allows('null')]).toEqual([true, false]);
  },
);

describe('registration', () => {
  const CREATE = `mutation ($input: CreateOAuthClientInput!) {
    createOAuthClient(input: $input) { secret client { type deviceFlow appUrl } }
  }`;
  let operator;
  beforeAll(async () => void (operator = await operatorApi(app)));

  test('an operator creates one, with no secret', async () => {
    const client = { type: 'NATIVE', deviceFlow: true, appUrl: 'myapp://home' };
    expect(await operator.request(CREATE, { input: { ...client, name: 'TV' } })).toEqual({
      createOAuthClient: { secret: null, client },
    });
  });

  test.each([
    ['native', { redirectUris: [] }, 'redirectUris', 'at least one'],
    ['native', { redirectUris: ['javascript:alert(1)'] }, 'redirectUris', 'must be an http'],
    ['native', { redirectUris: ['http://example.com/'] }, 'redirectUris', 'own scheme'],
    [
      'native',
      { postLogoutRedirectUris: ['https://localhost/'] },
      'postLogoutRedirectUris',
      'own scheme',
    ],
    ['native', { appUrl: 'data:text/html,x' }, 'appUrl', 'must be an http'],
    ['spa', { redirectUris: ['myapp://callback'] }, 'redirectUris', 'unless the client is native'],
    ['spa', { appUrl: 'myapp://home' }, 'appUrl', 'unless the client is native'],
    ['spa', { deviceFlow: true }, 'deviceFlow', 'only for a native client'],
  ])('a %s client with %j is refused', async (type, settings, field, reason) => {
    const client = { name: 'Misfit', redirectUris: ['https://example.com/'], ...settings };
    const input = { ...client, type: type.toUpperCase() };
    expect(await operator.refusal(CREATE, { input })).toMatchObject({
      field,
      message: expect.stringContaining(reason),
    });
    await expect(app.import({ clients: [{ ...client, type, id: unique() }] })).rejects.toThrow(
      new RegExp(`${field}.*${reason}`),
    );
  });
});

describe('the device flow', () => {
  const scope = `${BASE_SCOPE} all_permissions`;
  const start = async (parameters = {}) =>
    (await postAsClient(app, '/device/auth', CLI, { scope, ...parameters })).body;
  const poll = async ({ device_code }, parameters = {}) => {
    const grant_type = 'urn:ietf:params:oauth:grant-type:device_code';
    return (await requestToken(app, CLI, { grant_type, device_code, ...parameters })).body;
  };
  const enter = async ({ verification_uri, user_code }, browser = new Browser(app.url)) =>
    (await browser.open(verification_uri)).submit({ user_code });

  test('signs a device in, once', async () => {
    const resource = app.config.graphqlUrl;
    const device = await start({ resource });
    const question = await enter({ ...device, user_code: ` ${device.user_code.toLowerCase()}` });
    expect(question.title).toBe('Connect Command <line>?');
    expect(question.dom.querySelector('.code').text).toBe(device.user_code);
    const form = await question.press('Connect');
    expect((await poll(device)).error).toBe('authorization_pending');
    expect(await dumpDatabase(app.config.DATABASE_URL)).not.toContain(device.device_code);
    for (const answer of [await form.submit(DEMO_USER), await form.submit(DEMO_USER)]) {
      expect(answer.title).toBe('Your device is connected');
    }

    const [{ id_hash }] = await app.sql(
      `SELECT id_hash FROM issuer_records WHERE kind = 'DeviceCode'`,
    );
    expect((await poll({ device_code: id_hash })).error).toBe('invalid_grant');
    const tokens = await poll(device, { resource });
    await app.api(tokens.access_token).request('{ viewer { id } }');
    await expectToWork(new Session(app, CLI, undefined, tokens));
    expect((await enter(device)).problem).toContain('already used');
    expect((await poll(device)).error).toBe('invalid_grant');
  });

  test('asks a signed-in user too, also by the complete link', async () => {
    const { browser } = await signIn(app, DEMO_USER);
    const device = await start();
    const question = await (await browser.open(device.verification_uri_complete)).submit();
    expect(question.html).toContain(DEMO_USER.email);
    expect((await poll(device)).error).toBe('authorization_pending');
    for (const answer of [await question.press('Connect'), await question.press('Connect')]) {
      expect(answer.title).toBe('Your device is connected');
    }
    await expectToWork(new Session(app, CLI, undefined, await poll(device)));
  });

  test('can be begun again, and cancelled', async () => {
    const device = await start();
    const first = await enter(device);
    await first.press('Connect');
    const again = await (await first.press('Connect')).submit();
    for (const answer of [await again.press('Cancel'), await again.press('Cancel')]) {
      expect(answer.title).toBe('The device was not connected');
    }
    expect((await poll(device)).error).toBe('access_denied');
  });

  test.each([
    ['GET', '/oidc/device/unknown'],
    ['POST', '/oidc/device'],
  ])('leads back from %s %s without a cookie', async (method, path) => {
    const page = await new Browser(app.url).open(path, { method });
    expect(page.status).toBe(400);
    expect((await page.follow('Connect a device')).dom.querySelector('#user_code')).not.toBeNull();
  });

  test('expires', async () => {
    const device = await start();
    expect(device.expires_in).toBe(600);
    await app.sql(
      `UPDATE issuer_records SET payload = payload::jsonb || '{"exp": 1}' WHERE kind = 'DeviceCode'`,
    );
    expect((await poll(device)).error).toBe('expired_token');
    expect((await enter(device)).problem).toContain('has expired');
  });

  test('is refused to a client without deviceFlow', async () => {
    const { body } = await postAsClient(app, '/device/auth', MOBILE, { scope });
    expect(body.error_description).toContain('not allowed for this client');
  });

  test('stores no oversized request', async () => {
    expect((await start({ login_hint: 'x'.repeat(7_000) })).error_description).toContain('at most');
  });

  test('lets no burst of wrong codes past the limit', async () => {
    const { verification_uri } = await start();
    const open = () =>
      new Browser(app.url, { 'x-forwarded-for': '203.0.113.10' }).open(verification_uri);
    const forms = await Promise.all(Array.from({ length: 30 }, open));
    const pages = await Promise.all(
      forms.map((form, guess) => form.submit({ user_code: `BBBB-${guess}` })),
    );
    expect(pages.filter(({ status }) => status === 429)).toHaveLength(10);
  });

  test('stops a network after 20 wrong codes', async () => {
    const device = await start();
    const browser = new Browser(app.url, { 'x-forwarded-for': '203.0.113.9' });
    let page = await browser.open(device.verification_uri);
    for (let guess = 0; guess < 20; guess++)
      page = await page.submit({ user_code: `BBBB-${guess}` });
    expect(page.problem).toContain('That code is wrong');
    page = await page.submit(device);
    expect([page.status, page.problem]).toEqual([
      429,
      expect.stringContaining('Too many wrong codes'),
    ]);
    expect((await enter(device)).title).toContain('Connect Command');
  });
});
