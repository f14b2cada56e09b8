import { createRemoteJWKSet, decodeJwt, decodeProtectedHeader, jwtVerify } from 'jose';
import * as openid from 'openid-client';
import { askForReset, signInProblem, signUp } from '../support/account-flows.ts';
import { Browser } from '../support/browser.ts';
import { unique } from '../support/database.ts';
import {
  createOrganization,
  createUser,
  DEMO_OWNER,
  DEMO_USER,
  ORG_1,
} from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import { beginSignIn, requestToken, signIn, SPA, WEB } from '../support/oauth.ts';
import { invite } from '../support/team-operations.ts';
import { importClient, operatorApi } from './grants.ts';

const { app, mail } = useAppWithMail();
const emailOf = ({ tokens }) => decodeJwt(tokens.id_token).email;

describe('without PKCE', () => {
  const parameters = { code_challenge: '', code_challenge_method: '' };

  test('a confidential client signs in', async () => {
    const { page, codeGrant } = await beginSignIn(app, { parameters });
    const grant = codeGrant(await page.submit(DEMO_USER));
    // RFC 9700 section 2.1.1: the challenge may have been stripped on the way.
    expect((await requestToken(app, WEB, grant)).body.error_description).toContain('code_verifier');
    expect((await requestToken(app, WEB, { ...grant, code_verifier: undefined })).status).toBe(200);
  });

  test('a code that had a challenge is not redeemed', async () => {
    const { page, codeGrant } = await beginSignIn(app);
    const grant = { ...codeGrant(await page.submit(DEMO_USER)), code_verifier: undefined };
    expect((await requestToken(app, WEB, grant)).body.error).toBe('invalid_grant');
  });
});

test('an authorization request can be posted', async () => {
  const { id: client_id, redirectUri: redirect_uri } = WEB;
  const scope = 'openid offline_access organization read:members';
  const state = 'a+b &c';
  const body = new URLSearchParams({
    client_id,
    redirect_uri,
    response_type: 'code',
    scope,
    state,
  });
  const page = await new Browser(app.url).open('/oidc/auth', { method: 'POST', body });
  const answer = Object.fromEntries((await page.submit(DEMO_USER)).leftFor.searchParams);
  expect(answer.state).toBe(state);
  const grant = { grant_type: 'authorization_code', code: answer.code, redirect_uri };
  const { refresh_token } = (await requestToken(app, WEB, grant)).body;
  const refresh = { grant_type: 'refresh_token', refresh_token, organization_id: ORG_1 };
  expect((await requestToken(app, WEB, refresh)).body.scope).toBe('read:members');
});

describe('prompt=select_account', () => {
  const parameters = { prompt: 'select_account' };

  test('asks a stranger to sign in, once', async () => {
    expect(emailOf(await signIn(app, DEMO_USER, { parameters }))).toBe(DEMO_USER.email);
  });

  test('offers the account that is signed in', async () => {
    const { browser } = await signIn(app, DEMO_USER);
    const { page, redeem } = await beginSignIn(app, { browser, parameters });
    expect(page.dom.querySelector('button').text).toBe(`Continue as ${DEMO_USER.email}`);
    expect(emailOf(await redeem(await page.submit()))).toBe(DEMO_USER.email);
  });

  test('takes another account, and signs the first one out', async () => {
    const first = await signIn(app, DEMO_USER);
    const { page, redeem } = await beginSignIn(app, { browser: first.browser, parameters });
    // oidc-provider's page, which a script would submit.
    const change = await page.submit(DEMO_OWNER);
    expect(emailOf(await redeem(await change.submit()))).toBe(DEMO_OWNER.email);
    expect((await first.refresh()).body.error).toBe('invalid_grant');
  });

  test.each([
    ['with no session', () => new Browser(app.url), 'select_account'],
    ['in place of prompt=login', async () => (await signIn(app, DEMO_USER)).browser, 'login'],
  ])('going on %s signs nobody in', async (_name, browserOf, prompt) => {
    const { page } = await beginSignIn(app, { browser: await browserOf(), parameters: { prompt } });
    const next = await page.submit({ as: 'anyone', password: undefined });
    expect([next.leftFor, next.title]).toEqual([undefined, 'Sign in']);
  });
});

describe('resource at the code exchange', () => {
  async function exchange(resource, options) {
    const { page, codeGrant } = await beginSignIn(app, options);
    return requestToken(app, WEB, { ...codeGrant(await page.submit(DEMO_USER)), resource });
  }

  test('gives the account token', async () => {
    const { body } = await exchange(app.config.graphqlUrl);
    expect(body).toMatchObject({
      id_token: expect.any(String),
      refresh_token: expect.any(String),
      scope: '',
    });
    expect(await app.api(body.access_token).request('{ viewer { email } }')).toEqual({
      viewer: { email: DEMO_USER.email },
    });
  });

  test('is refused if the sign-in did not name it, or if it needs an organization', async () => {
    const resource = 'urn:logto:resource:organizations';
    for (const asked of [app.config.graphqlUrl, resource]) {
      expect((await exchange(asked, { resources: [resource] })).body.error).toBe('invalid_target');
    }
  });
});

describe('a Basic secret', () => {
  async function statusFor(id, sent) {
    const headers = { authorization: `Basic ${btoa(`${id}:${sent}`)}` };
    const body = new URLSearchParams({ grant_type: 'client_credentials' });
    return (await fetch(`${app.url}/oidc/token`, { method: 'POST', headers, body })).status;
  }

  test.each(['base64+secret/with+plus==', 'a-stray-%-sign:and-colon', 'looks%2Bencoded%41lready'])(
    '%s works both raw and encoded',
    async (secret) => {
      const { id } = await importClient(app, { secret });
      const sent = [secret, encodeURIComponent(secret), `${secret}+`];
      expect(await Promise.all(sent.map((it) => statusFor(id, it)))).toEqual([200, 200, 401]);
    },
  );
});

test.each([
  ['a stranger', () => new Browser(app.url)],
  ['a signed-in user', async () => (await signIn(app, DEMO_USER)).browser],
])('first_screen=reset_password shows %s that form, with a way back', async (_who, browserOf) => {
  const parameters = { first_screen: 'reset_password', login_hint: DEMO_USER.email };
  const { page, redeem } = await beginSignIn(app, { browser: await browserOf(), parameters });
  expect(page.title).toBe('Reset your password');
  const sent = await page.submit();
  expect((await mail.next(DEMO_USER.email)).subject).toBe('Choose a new password');
  const form = await sent.follow('Back to sign in');
  expect(emailOf(await redeem(await form.submit(DEMO_USER)))).toBe(DEMO_USER.email);
});

test('the metadata is at the address of RFC 8414 too', async () => {
  const discover = async (algorithm) => {
    const options = { algorithm, execute: [openid.allowInsecureRequests] };
    const config = await openid.discovery(
      new URL(app.config.issuerUrl),
      SPA.id,
      undefined,
      undefined,
      options,
    );
    return { ...config.serverMetadata() };
  };
  const metadata = await discover('oauth2');
  expect(metadata).toEqual(await discover('oidc'));
  expect(metadata.id_token_signing_alg_values_supported).toEqual(['ES256', 'RS256']);
});

test('a client can choose RS256 for its ID tokens, and go back to the default', async () => {
  const fields = { type: 'web', redirectUris: [WEB.redirectUri], idTokenAlgorithm: 'RS256' };
  const client = await importClient(app, fields);
  const keys = createRemoteJWKSet(new URL(`${app.config.issuerUrl}/jwks`));
  const algorithmOf = async ({ id_token }) => (await jwtVerify(id_token, keys)).protectedHeader.alg;
  const session = await signIn(app, DEMO_USER, { client });
  const { body } = await session.refresh({ organization_id: ORG_1 });
  expect([await algorithmOf(session.tokens), await algorithmOf(body)]).toEqual(['RS256', 'RS256']);
  expect(decodeProtectedHeader(body.access_token).alg).toBe('ES256');

  await (
    await operatorApi(app)
  ).request(
    `mutation { updateOAuthClient(id: "${client.id}", input: { idTokenAlgorithm: null }) { id } }`,
  );
  expect(await algorithmOf((await session.refresh()).body)).toBe('ES256');
});

describe('an international domain', () => {
  const spellings = (local = unique()) => [`${local}@bücher.test`, `${local}@xn--bcher-kva.test`];

  test('is one address in both spellings', async () => {
    const [email, posted] = spellings();
    const { password, session } = await signUp(app, { email: posted });
    expect(emailOf(session)).toBe(email);
    expect(await signInProblem(app, { email, password })).toBeUndefined();
    await expect(signUp(app, { email })).rejects.toThrow('already has an account');

    const { owner, roleIds } = await createOrganization(app);
    const id = await invite(owner.api, [roleIds.member], posted);
    expect(await app.sql('SELECT email FROM invitations WHERE id = $1', [id])).toEqual([{ email }]);
  });

  test('signs an imported user in, and gets their reset mail', async () => {
    const [email, posted] = spellings();
    const { password } = await createUser(app, { email });
    expect(await signInProblem(app, { email: posted, password })).toBeUndefined();
    await askForReset(app, { next: () => mail.next(email) }, posted);
  });

  test('keeps an xn-- label that stands for no address', async () => {
    const email = `${unique()}@xn--ls8h.test`;
    expect(emailOf((await signUp(app, { email })).session)).toBe(email);
  });
});
