import { beginSignIn, requestToken } from './oauth.ts';

export const CREATE_KEY = `mutation ($input: CreateApiKeyInput!) {
  createApiKey(input: $input) { secret apiKey { id name hint permissions expiresAt } }
}`;
export const REVOKE_KEY = `mutation ($id: ID!) { revokeApiKey(id: $id) }`;
export const DISCONNECT = `mutation ($id: ID!) { disconnectApp(id: $id) }`;
export const MEMBERS = `{ organization { members { totalCount } } }`;

/** A key that this caller makes, with the API as the key sees it. */
export async function createKey(app, { api }, permissions = ['read:members'], input = {}) {
  const { createApiKey } = await api.request(CREATE_KEY, {
    input: { name: 'Script', permissions, ...input },
  });
  return { ...createApiKey.apiKey, secret: createApiKey.secret, api: app.api(createApiKey.secret) };
}

export const exchangeKey = (
  app,
  { secret },
  parameters = {},
  client = { id: 'urn:tenantry:api-key' },
) =>
  requestToken(app, client, {
    grant_type: 'urn:ietf:params:oauth:grant-type:token-exchange',
    subject_token_type: 'urn:ietf:params:oauth:token-type:access_token',
    subject_token: secret,
    ...parameters,
  });

export async function register(app, metadata) {
  const response = await fetch(`${app.url}/oidc/reg`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(metadata),
  });
  return { status: response.status, body: await response.json() };
}

/** A client that has registered itself. */
export async function registeredApp(
  app,
  name = 'Helper',
  redirectUri = 'https://helper.example/back',
) {
  const { body } = await register(app, { client_name: name, redirect_uris: [redirectUri] });
  return { id: body.client_id, redirectUri };
}

/** The consent page, in the browser in which the user is signed in. */
export const askConsent = (app, user, client, options = {}) =>
  beginSignIn(app, { client, browser: user.session.browser, scope: '', resources: [], ...options });

/** Consents with the page's own ticks, changed by `values`. */
export async function connect(app, user, organizationId, { client, values, ...options } = {}) {
  const { page, redeem } = await askConsent(
    app,
    user,
    client ?? (await registeredApp(app)),
    options,
  );
  const session = await redeem(await page.submit({ organization_id: organizationId, ...values }));
  return Object.assign(session, { api: app.api(session.tokens.access_token) });
}

export async function registerApi(app) {
  const indicator = 'https://reports.example/api';
  await app.sql(
    `INSERT INTO api_resources (indicator, name) VALUES ($1, 'Reports') ON CONFLICT DO NOTHING`,
    [indicator],
  );
  return indicator;
}
