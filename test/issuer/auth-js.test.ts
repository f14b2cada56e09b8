import { getToken } from '@auth/core/jwt';
import { decodeProtectedHeader } from 'jose';
import { useApp } from '../support/app.ts';
import { Browser } from '../support/browser.ts';
import { expectEachRole, statusWith } from '../support/client-libraries.ts';
import { unique } from '../support/database.ts';
import { documentedCode, importCode } from '../support/documented-code.ts';
import { DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { postAsClient } from '../support/oauth.ts';
import { useSite } from '../support/site.ts';

const AUTH_SECRET = 'what Auth.js encrypts its cookie with';
const CLIENT_SECRET = 'a+secret/in+base64+as+openssl+makes+them000=';

const app = useApp();
let client, library;

// A real app would keep the organization token on the server.
const site = useSite(async (request) => {
  const { pathname, searchParams } = new URL(request.url);
  if (pathname.startsWith('/auth/')) return library.handleAuth(request);
  if (pathname !== '/token') return new Response('<h1>Home</h1>');
  return Response.json(await library.organizationToken(request, searchParams.get('id')));
});

async function configure(settings = {}) {
  client = { id: unique('authjs'), secret: CLIENT_SECRET };
  const redirectUris = [`${site.url}/auth/callback/tenantry`];
  await app.import({
    clients: [{ ...client, name: 'Auth.js', type: 'web', redirectUris, ...settings }],
  });
  library = await importCode(
    documentedCode('Auth.js', {
      'http://localhost:4000': app.url,
      myapp: client.id,
      'process.env.CLIENT_SECRET': JSON.stringify(CLIENT_SECRET),
      'process.env.AUTH_SECRET': JSON.stringify(AUTH_SECRET),
    }),
  );
}

/** One person's browser, at the site and at the issuer. */
class Visitor {
  atSite = new Browser(site.url);
  atIssuer = new Browser(app.url);

  async openIssuer() {
    const { leftFor } = await (await this.atSite.open('/auth/signin')).submit();
    return this.atIssuer.open(leftFor);
  }

  async signIn() {
    const { leftFor } = await (await this.openIssuer()).submit(DEMO_USER);
    expect((await this.atSite.open(leftFor)).title).toBe('Home');
    return this;
  }

  async read(path) {
    return JSON.parse((await this.atSite.open(path)).html);
  }

  tokenFor = (id) => this.read(`/token?id=${id}`);

  async decryptCookie() {
    const cookie = await this.atSite.jar.getCookieString(site.url);
    return getToken({ req: { headers: { cookie } }, secret: AUTH_SECRET });
  }
}

test('an RS256 client signs in with the same configuration', async () => {
  await configure({ idTokenAlgorithm: 'RS256' });
  const { idToken } = await (await new Visitor().signIn()).decryptCookie();
  expect(decodeProtectedHeader(idToken).alg).toBe('RS256');
});

describe('the configuration in docs/tokens.md', () => {
  beforeAll(() => configure());

  test('signs in with ES256, and refreshes into each organization with the role there', async () => {
    const visitor = await new Visitor().signIn();
    expect(decodeProtectedHeader((await visitor.decryptCookie()).idToken).alg).toBe('ES256');
    await expectEachRole(app, visitor.tokenFor);
  });

  test('gives the browser a session without tokens, and keeps them when it is read', async () => {
    const visitor = await new Visitor().signIn();
    expect(await visitor.read('/auth/session')).toEqual({
      user: { name: 'Demo User', email: DEMO_USER.email },
      expires: expect.any(String),
    });
    expect(await statusWith(app, await visitor.tokenFor(ORG_1))).toBe(200);
  });

  test("says why it got no token for someone else's organization", async () => {
    const { atSite } = await new Visitor().signIn();
    expect((await atSite.open(`/token?id=${crypto.randomUUID()}`)).html).toBe('access_denied');
  });

  test('has no token once the sign-in has ended at the issuer', async () => {
    const visitor = await new Visitor().signIn();
    const { refreshToken: token } = await visitor.decryptCookie();
    await postAsClient(app, '/token/revocation', client, { token });
    expect(await visitor.tokenFor(ORG_1)).toBeNull();
  });

  test('signs out of the app and of the issuer, with no prompt from the issuer', async () => {
    const visitor = await new Visitor().signIn();
    const token = await visitor.tokenFor(ORG_1);
    expect((await visitor.openIssuer()).leftFor.searchParams.has('code')).toBe(true);

    expect((await (await visitor.atSite.open('/auth/signout')).submit()).title).toBe('Home');
    expect(await statusWith(app, token)).toBe(401);
    expect(await visitor.read('/auth/session')).toBeNull();
    expect(await visitor.tokenFor(ORG_1)).toBeNull();
    expect((await visitor.openIssuer()).dom.querySelector('[type=password]')).not.toBeNull();
  });
});
