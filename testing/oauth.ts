import { createHash, randomBytes } from 'node:crypto';
import type { Api } from './api.ts';
import type { TestApp } from './app.ts';
import { Browser, type Page } from './browser.ts';
import { DEMO_WEB } from './demo.ts';

export const BASE_SCOPE = 'openid offline_access profile email urn:logto:scope:organizations';

/** A server in another process has no `config`. */
type Server = Pick<TestApp, 'url' | 'api'> & Partial<Pick<TestApp, 'config'>>;

const graphqlUrlOf = ({ config, url }: Server) => config?.graphqlUrl ?? `${url}/graphql`;

export interface Client {
  id: string;
  secret?: string;
}

/** A list is sent as a repeated parameter, and undefined is left out. */
type OAuthParameters = Record<string, string | string[] | undefined>;

/** The body of a token response, or of a refusal. */
export interface Tokens {
  access_token?: string;
  refresh_token?: string;
  id_token?: string;
  scope?: string;
  expires_in?: number;
  error?: string;
  error_description?: string;
}

export interface OAuthAnswer {
  status: number;
  headers: Headers;
  body: Tokens;
}

export interface SignInOptions {
  client?: Client & { redirectUri: string };
  scope?: string;
  resources?: string[];
  browser?: Browser;
  /** More parameters for the authorization endpoint. */
  parameters?: Record<string, string>;
}

/** Posts to an endpoint under /oidc as that client. An empty body stays an empty string. */
export async function postAsClient(
  app: Server,
  path: string,
  client: Client,
  parameters: OAuthParameters,
): Promise<OAuthAnswer> {
  const all: OAuthParameters = {
    client_id: client.id,
    client_secret: client.secret,
    ...parameters,
  };
  const pairs = Object.entries(all).flatMap(([name, values]) =>
    [values ?? []].flat().map((value): [string, string] => [name, value]),
  );
  const response = await fetch(`${app.url}/oidc${path}`, {
    method: 'POST',
    body: new URLSearchParams(pairs),
  });
  const text = await response.text();
  const body = (text && JSON.parse(text)) as Tokens;
  return { status: response.status, headers: response.headers, body };
}

export const requestToken = (app: Server, client: Client, parameters: OAuthParameters) =>
  postAsClient(app, '/token', client, parameters);

export function accessTokenOf({ status, body }: OAuthAnswer): string {
  if (status === 200 && body.access_token) return body.access_token;
  throw new Error(`No token: ${status} ${JSON.stringify(body)}`);
}

/** Opens the authorization endpoint. `redeem` takes the page that led back to the app. */
export async function beginSignIn(app: Server, options: SignInOptions = {}) {
  const {
    client = DEMO_WEB,
    scope = `${BASE_SCOPE} all_permissions manage:platform`,
    resources = [graphqlUrlOf(app)],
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

  function codeGrant({ leftFor, problem, title }: Page) {
    const code = leftFor?.searchParams.get('code');
    if (!code) throw new Error(`No code: ${String(leftFor ?? problem ?? title)}`);
    const { redirectUri: redirect_uri } = client;
    return { grant_type: 'authorization_code', code, code_verifier: verifier, redirect_uri };
  }
  async function redeem(finalPage: Page) {
    const answer = await requestToken(app, client, codeGrant(finalPage));
    accessTokenOf(answer);
    return new Session(app, client, browser, answer.body);
  }
  return { page: await browser.open(`/oidc/auth?${query.toString()}`), codeGrant, redeem };
}

/** Signs in on the hosted page, as a user of the demo web app would. */
export async function signIn(
  app: Server,
  { email, password }: { email: string; password: string },
  options: SignInOptions = {},
): Promise<Session> {
  const { page, redeem } = await beginSignIn(app, options);
  return redeem(page.leftFor ? page : await page.submit({ email, password }));
}

/** A signed-in user in one app. `tokens` is the answer of the code exchange. */
export class Session {
  refreshToken?: string;

  constructor(
    readonly app: Server,
    readonly client: Client,
    readonly browser: Browser,
    readonly tokens: Tokens,
  ) {
    this.refreshToken = tokens.refresh_token;
  }

  /** The refresh grant. Keeps the rotated refresh token, as a client would. */
  async refresh(parameters: OAuthParameters = {}): Promise<OAuthAnswer> {
    const answer = await requestToken(this.app, this.client, {
      grant_type: 'refresh_token',
      refresh_token: this.refreshToken,
      ...parameters,
    });
    this.refreshToken = answer.body.refresh_token ?? this.refreshToken;
    return answer;
  }

  /** The API with an organization token. `scope` narrows it to those permissions. */
  async organization(id: string, scope?: string): Promise<Api> {
    return this.app.api(accessTokenOf(await this.refresh({ organization_id: id, scope })));
  }

  /** The API with an account token. */
  async account(): Promise<Api> {
    return this.app.api(accessTokenOf(await this.refresh({ resource: graphqlUrlOf(this.app) })));
  }
}

/** The API with a machine's token. */
export async function machine(
  app: Server,
  client: Client,
  parameters: OAuthParameters = {},
): Promise<Api> {
  const grant = { grant_type: 'client_credentials', ...parameters };
  return app.api(accessTokenOf(await requestToken(app, client, grant)));
}
