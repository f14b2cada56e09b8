import { createHash, randomBytes } from 'node:crypto';
import { Browser } from './browser.ts';

/** Clients of examples/demo-tenants.json. */
export const SPA = { id: 'demospa', redirectUri: 'http://localhost:5173/callback' };
export const WEB = {
  id: 'demoweb',
  secret: 'demoWebSecret000000000000000000000000000',
  redirectUri: 'http://localhost:3000/callback',
};
export const JOB = { id: 'demojob', secret: 'demoJobSecret000000000000000000000000000' };

export const BASE_SCOPE = 'openid offline_access profile email urn:logto:scope:organizations';

/** Posts to an endpoint under /oidc as that client. Returns `{ status, headers, body }`. */
export async function postAsClient(app, path, client, parameters) {
  const all = { client_id: client.id, client_secret: client.secret, ...parameters };
  const pairs = Object.entries(all).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, value]),
  );
  const response = await fetch(`${app.url}/oidc${path}`, {
    method: 'POST',
    body: new URLSearchParams(pairs),
  });
  const text = await response.text();
  return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
}

export const requestToken = (app, client, parameters) =>
  postAsClient(app, '/token', client, parameters);

export function accessTokenOf({ status, body }) {
  if (status !== 200) throw new Error(`No token: ${status} ${JSON.stringify(body)}`);
  return body.access_token;
}

/** Opens the authorization endpoint. `redeem` takes the page that led back to the app. */
export async function beginSignIn(app, options = {}) {
  const {
    client = WEB,
    scope = `${BASE_SCOPE} all_permissions manage:platform`,
    resources = [app.config.graphqlUrl],
    browser = new Browser(app.url),
    parameters = {},
  } = options;
  const verifier = randomBytes(32).toString('base64url');
  const query = new URLSearchParams({
    client_id: client.id,
    redirect_uri: client.redirectUri,
    response_type: 'code',
    scope,
    code_challenge: createHash('sha256').update(verifier).digest('base64url'),
    code_challenge_method: 'S256',
    ...parameters,
  });
  for (const resource of resources) query.append('resource', resource);

  function codeGrant(finalPage) {
    const code = finalPage.leftFor?.searchParams.get('code');
    if (!code)
      throw new Error(`No code: ${finalPage.leftFor ?? finalPage.problem ?? finalPage.title}`);
    const { redirectUri: redirect_uri } = client;
    return { grant_type: 'authorization_code', code, code_verifier: verifier, redirect_uri };
  }
  async function redeem(finalPage) {
    const answer = await requestToken(app, client, codeGrant(finalPage));
    accessTokenOf(answer);
    return new Session(app, client, browser, answer.body);
  }
  return { page: await browser.open(`/oidc/auth?${query}`), codeGrant, redeem };
}

export async function signIn(app, { email, password }, options = {}) {
  const { page, redeem } = await beginSignIn(app, options);
  return redeem(page.leftFor ? page : await page.submit({ email, password }));
}

/** A signed-in user in one app. `tokens` is the answer of the code exchange. */
export class Session {
  constructor(
    readonly app,
    readonly client,
    readonly browser,
    readonly tokens,
  ) {
    this.refreshToken = tokens.refresh_token;
  }

  /** The refresh grant. Keeps the rotated refresh token, as a client would. */
  async refresh(parameters = {}) {
    const answer = await requestToken(this.app, this.client, {
      grant_type: 'refresh_token',
      refresh_token: this.refreshToken,
      ...parameters,
    });
    this.refreshToken = answer.body.refresh_token ?? this.refreshToken;
    return answer;
  }

  /** The API with an organization token. */
  async organization(id, scope = undefined) {
    return this.app.api(accessTokenOf(await this.refresh({ organization_id: id, scope })));
  }

  /** The API with an account token. */
  async account() {
    return this.app.api(
      accessTokenOf(await this.refresh({ resource: this.app.config.graphqlUrl })),
    );
  }
}

/** The API with a machine's token. */
export async function machine(app, client, parameters = {}) {
  const grant = { grant_type: 'client_credentials', ...parameters };
  return app.api(accessTokenOf(await requestToken(app, client, grant)));
}
