import * as openid from 'openid-client';
import { useApp } from '../support/app.ts';
import { Browser } from '../support/browser.ts';
import { expectEachRole, statusWith } from '../support/client-libraries.ts';
import { unique } from '../support/database.ts';
import { documentedCode, importCode } from '../support/documented-code.ts';
import { DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { BASE_SCOPE, JOB, SPA, WEB } from '../support/oauth.ts';
import { codeFlow, discover } from '../support/openid.ts';
import { useSite } from '../support/site.ts';

const app = useApp();

async function memberAddresses(token) {
  const query = '{ organization { members { nodes { user { email } } } } }';
  const { organization } = await app.api(token).request(query);
  return organization.members.nodes.map(({ user }) => user.email);
}

test.each([SPA, WEB])('the code flow and the refresh grant work for $id', async (client) => {
  const scope = `${BASE_SCOPE} read:members`;
  const { config, tokens } = await codeFlow(app, client, DEMO_USER, { scope });
  const { sub } = tokens.claims();
  expect(await openid.fetchUserInfo(config, tokens.access_token, sub)).toMatchObject({
    email: DEMO_USER.email,
    email_verified: true,
  });

  const scoped = await openid.refreshTokenGrant(config, tokens.refresh_token, {
    organization_id: ORG_1,
  });
  expect(scoped.scope).toBe('read:members');
  expect(await memberAddresses(scoped.access_token)).toEqual([
    'owner@example.com',
    DEMO_USER.email,
  ]);

  const plain = await openid.refreshTokenGrant(config, scoped.refresh_token);
  expect(await openid.fetchUserInfo(config, plain.access_token, sub)).toMatchObject({ sub });
});

test('client credentials give a token that reads members', async () => {
  const config = await discover(app, JOB);
  const tokens = await openid.clientCredentialsGrant(config, { organization_id: ORG_1 });
  expect(await memberAddresses(tokens.access_token)).toEqual([
    'owner@example.com',
    DEMO_USER.email,
  ]);
});

test('a refresh token is active until it is revoked, and only for its own client', async () => {
  const { config, tokens } = await codeFlow(app, WEB, DEMO_USER, { scope: BASE_SCOPE });
  const isActive = async (asker) =>
    (await openid.tokenIntrospection(asker, tokens.refresh_token)).active;
  const stranger = await discover(app, JOB);
  expect(await isActive(stranger)).toBe(false);
  await openid.tokenRevocation(stranger, tokens.refresh_token);
  expect(await isActive(config)).toBe(true);
  await openid.tokenRevocation(config, tokens.refresh_token);
  expect(await isActive(config)).toBe(false);
});

test('a userinfo token ends with its refresh token', async () => {
  const { config, tokens } = await codeFlow(app, WEB, DEMO_USER, { scope: BASE_SCOPE });
  const introspect = () => openid.tokenIntrospection(config, tokens.access_token);
  expect(await introspect()).toMatchObject({ active: true, client_id: WEB.id });
  await openid.tokenRevocation(config, tokens.refresh_token);
  expect(await introspect()).toEqual({ active: false });
  await expect(
    openid.fetchUserInfo(config, tokens.access_token, tokens.claims().sub),
  ).rejects.toMatchObject({ status: 401 });
});

describe('the configuration in docs/tokens.md', () => {
  const listener = useSite(() => new Response('You can close this page.'));

  const SERVER = { type: 'web', secret: WEB.secret, redirectUris: [WEB.redirectUri] };
  const LOOPBACK = { type: 'native', redirectUris: ['http://127.0.0.1/callback'] };
  const DEVICE = { type: 'native', deviceFlow: true };

  async function libraryFor(client) {
    const id = unique('client');
    await app.import({ clients: [{ id, name: 'Documented', ...client }] });
    return importCode(
      documentedCode('openid-client', {
        'http://localhost:4000': app.url,
        myapp: id,
        'process.env.CLIENT_SECRET': String(JSON.stringify(client.secret)),
      }),
    );
  }

  async function byRedirect(library, redirectUri, signIn, browser) {
    const { url, verifier } = await library.beginSignIn(redirectUri);
    const { leftFor } = await signIn(await browser.open(url));
    expect(leftFor.origin + leftFor.pathname).toBe(redirectUri);
    return library.finishSignIn(leftFor, verifier);
  }
  const onServer = (library, ...rest) => byRedirect(library, WEB.redirectUri, ...rest);
  const onLoopback = (library, ...rest) => byRedirect(library, `${listener.url}/callback`, ...rest);
  const onDevice = (library, signIn, browser) =>
    library.signInOnDevice(async (request) => {
      const codePage = await browser.open(request.verification_uri);
      const confirmation = await codePage.submit({ user_code: request.user_code });
      expect((await signIn(await confirmation.submit())).title).toBe('Your device is connected');
      // The library would wait five seconds before it first asks.
      request.interval = 0;
    });

  function withPassword(page) {
    expect(page.dom.querySelector('[type=password]')).not.toBeNull();
    return page.submit(DEMO_USER);
  }

  describe.each([
    ['a server app', SERVER, onServer],
    ['a command line on a loopback port', LOOPBACK, onLoopback],
    ['a device', DEVICE, onDevice],
  ])('%s', (_name, client, signIn) => {
    let library;
    beforeAll(async () => {
      library = await libraryFor(client);
    });

    test('signs in, and refreshes into each organization with the role there', async () => {
      const tokens = await signIn(library, withPassword, new Browser(app.url));
      const first = tokens.refresh_token;
      expect(tokens.claims().email).toBe(DEMO_USER.email);
      await expectEachRole(app, (id) => library.organizationToken(tokens, id));
      expect(tokens.refresh_token !== first).toBe(client.type === 'native');
    });

    test('signs out with no prompt and no cookie', async () => {
      const browser = new Browser(app.url);
      const tokens = await signIn(library, withPassword, browser);
      const token = await library.organizationToken(tokens, ORG_1);

      const page = await new Browser(app.url).open(library.signOutUrl(tokens));
      expect(page.url.pathname).toBe('/oidc/session/end/success');
      expect(await statusWith(app, token)).toBe(401);
      await expect(library.organizationToken(tokens, ORG_1)).rejects.toMatchObject({
        error: 'invalid_grant',
      });

      const next = await signIn(library, withPassword, browser);
      expect(await statusWith(app, await library.organizationToken(next, ORG_1))).toBe(200);
    });
  });
});
