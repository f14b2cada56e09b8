import { useApp } from '../support/app.ts';
import { Browser } from '../support/browser.ts';
import { dumpDatabase } from '../support/database.ts';
import { DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { beginSignIn, JOB, requestToken, signIn, SPA, WEB } from '../support/oauth.ts';

const app = useApp();

test('a failed sign-in does not reveal whether the address exists', async () => {
  const answers = [];
  for (const email of [
    DEMO_USER.email,
    'nobody@example.com',
    'no-password-yet@example.com',
    '\0',
  ]) {
    const { page } = await beginSignIn(app);
    const { status, problem } = await page.submit({ email, password: 'a wrong password' });
    answers.push({ status, problem });
  }
  const refusal = { status: 400, problem: 'The email address or the password is wrong.' };
  expect(answers).toEqual(Array(4).fill(refusal));
});

test.each([
  ['no PKCE', { code_challenge: '', code_challenge_method: '' }, 'invalid_request'],
  ['plain PKCE', { code_challenge_method: 'plain' }, 'invalid_request'],
  ['a NUL character', { nonce: 'a\0b' }, 'invalid_request'],
  ['an unregistered resource', { resource: 'https://unknown.example.com' }, 'invalid_target'],
  ['prompt=none without a session', { prompt: 'none' }, 'login_required'],
])('an authorization request with %s is refused', async (_name, parameters, error) => {
  const { page } = await beginSignIn(app, { client: SPA, parameters });
  expect(page.leftFor.searchParams.get('error')).toBe(error);
});

test('an unregistered redirect URI gets an error page and no redirect', async () => {
  const { page } = await beginSignIn(app, { parameters: { redirect_uri: 'https://example.com/' } });
  expect([page.status, page.leftFor]).toEqual([400, undefined]);
  expect(page.html).toContain('invalid_redirect_uri');
});

test('a code is redeemed once, and never for an organization token', async () => {
  const { page, codeGrant } = await beginSignIn(app);
  const grant = { ...codeGrant(await page.submit(DEMO_USER)), organization_id: ORG_1 };
  const first = await requestToken(app, WEB, grant);
  expect(first.body.access_token).toMatch(/^[\w-]+$/);
  expect((await requestToken(app, WEB, grant)).body.error).toBe('invalid_grant');
});

test('a code needs its PKCE verifier', async () => {
  const { page, codeGrant } = await beginSignIn(app);
  const grant = codeGrant(await page.submit(DEMO_USER));
  const wrong = await requestToken(app, WEB, { ...grant, code_verifier: 'x'.repeat(43) });
  expect(wrong.body.error).toBe('invalid_grant');
  expect((await requestToken(app, WEB, grant)).status).toBe(200);
});

test("signing out ends every sign-in of that browser, and no other browser's", async () => {
  const browser = new Browser(app.url);
  const here = [
    await signIn(app, DEMO_USER, { browser }),
    await signIn(app, {}, { browser, client: SPA }),
  ];
  const elsewhere = await signIn(app, DEMO_USER);
  await (await browser.open('/oidc/session/end')).submit();
  for (const session of here) expect((await session.refresh()).body.error).toBe('invalid_grant');
  expect((await elsewhere.refresh()).status).toBe(200);
  expect((await beginSignIn(app, { browser })).page.title).toBe('Sign in');
});

test.each(['/oidc/token', '/graphql'])(
  '%s allows only the origins of registered apps',
  async (path) => {
    async function allowedOrigin(origin) {
      const body = new URLSearchParams({ client_id: SPA.id, grant_type: 'refresh_token' });
      const response = await fetch(app.url + path, { method: 'POST', headers: { origin }, body });
      return response.headers.get('access-control-allow-origin');
    }
    expect(await allowedOrigin('http://localhost:5173')).toBe('http://localhost:5173');
    expect(await allowedOrigin('http://localhost:5174')).toBeNull();
  },
);

test.each([
  ['a preflight', 'OPTIONS', { 'access-control-request-method': 'POST' }, 204],
  ['a 401', 'POST', { authorization: 'Bearer bad' }, 401],
])('a registered app can read %s from /graphql', async (_name, method, headers, status) => {
  const origin = new URL(SPA.redirectUri).origin;
  const response = await fetch(`${app.url}/graphql`, {
    method,
    headers: { origin, 'content-type': 'application/json', ...headers },
    body: JSON.stringify({ query: '{ viewer { id } }' }),
  });
  expect(response.status).toBe(status);
  expect(response.headers.get('access-control-allow-origin')).toBe(origin);
});

test('a dump of the database holds no usable credential', async () => {
  const session = await signIn(app, DEMO_USER, { client: SPA });
  await session.refresh();
  const { browser, tokens } = session;
  const unredeemed = await beginSignIn(app, { browser });
  await beginSignIn(app, { browser, parameters: { prompt: 'login' } });
  const cookies = await browser.jar.getCookies(app.url);

  const dump = await dumpDatabase(app.config.DATABASE_URL);
  expect(dump).toContain('$argon2id$');
  const credentials = [
    ...[DEMO_USER.password, JOB.secret, WEB.secret, 'PRIVATE KEY', '"d":'],
    ...[tokens.access_token, tokens.refresh_token, session.refreshToken],
    unredeemed.codeGrant(unredeemed.page).code,
    cookies.find(({ key }) => key === '_session').value,
  ];
  expect(credentials.filter((credential) => dump.includes(credential))).toEqual([]);
});
