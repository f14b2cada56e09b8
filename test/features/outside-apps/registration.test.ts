import { decodeJwt } from 'jose';
import { useApp } from '../../support/app.ts';
import { loadConfig } from '../../../src/config.ts';
import { sweep } from '../../../src/platform/jobs/sweep.ts';
import { Browser } from '../../support/browser.ts';
import { createDatabase } from '../../support/database.ts';
import { askConsent, connect, MEMBERS, register, registeredApp } from '../../support/delegates.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { beginSignIn, requestToken } from '../../support/oauth.ts';
import { freePort } from '../../support/ports.ts';
import { useDocuments } from './documents.ts';

// Any protected resource will do, so that these tests do not need the feature `mcp`.
const resource = {
  path: '/assisted',
  scopes: () => [],
  handle: async ({ actor }) => ({ id: actor.id }),
};
const app = useApp({
  env: { OUTSIDE_APPS_ALLOW_LOOPBACK: 'on', WORKER: 'off' },
  extraFeatures: [{ resources: [resource] }],
});
const documents = useDocuments();

const BACK = 'https://helper.example/back';
const GOOD = { client_name: 'Helper', redirect_uris: [BACK] };
const USUAL = {
  grant_types: ['authorization_code', 'refresh_token'],
  response_types: ['code'],
  token_endpoint_auth_method: 'none',
};
const EXCHANGE = 'urn:ietf:params:oauth:grant-type:token-exchange';

const idBy = {
  document: (metadata) => documents.publish(metadata),
  registration: async (metadata) => (await register(app, metadata)).body.client_id,
};
const firstPage = async (server, id, redirectUri = BACK) =>
  (await beginSignIn(server, { client: { id, redirectUri }, scope: '', resources: [] })).page;
const discoveryOf = async ({ url }) =>
  (await fetch(`${url}/.well-known/oauth-authorization-server/oidc`)).json();

async function withTwin(env, work) {
  const twin = await app.startTwin(env);
  await work(twin).finally(() => twin.stop());
}

// The requests follow the vendors' documentation. None of the assistants itself takes part.
const CLAUDE = 'https://claude.ai/api/mcp/auth_callback';
const CURSOR = 'cursor://anysphere.cursor-mcp/oauth/callback';
const CHATGPT = 'https://chatgpt.com/connector_platform_oauth_redirect';
const claudeCode = { redirect_uris: ['http://localhost/callback', 'http://127.0.0.1/callback'] };
const hostedClaude = {
  redirect_uris: [CLAUDE],
  grant_types: [...USUAL.grant_types, 'urn:ietf:params:oauth:grant-type:jwt-bearer'],
};
const chatGpt = {
  redirect_uris: [CHATGPT],
  token_endpoint_auth_method: 'private_key_jwt',
  token_endpoint_auth_methods_supported: ['none', 'private_key_jwt'],
  token_endpoint_auth_signing_alg: 'RS256',
  jwks_uri: 'https://keys.example/jwks.json',
};
const vsCode = { redirect_uris: ['https://vscode.dev/redirect', 'http://127.0.0.1:33418/'] };

test.each([
  ['Claude Code', 'document', claudeCode, 'http://localhost:53127/callback'],
  ['Claude Code on 127.0.0.1', 'document', claudeCode, 'http://127.0.0.1:53127/callback'],
  ['hosted Claude', 'document', hostedClaude, CLAUDE],
  [
    'hosted Claude',
    'registration',
    { redirect_uris: [CLAUDE], token_endpoint_auth_method: 'client_secret_post' },
    CLAUDE,
  ],
  ['Cursor', 'registration', { redirect_uris: [CURSOR] }, CURSOR],
  [
    'Cursor as a web app',
    'registration',
    { redirect_uris: [CURSOR], application_type: 'web' },
    CURSOR,
  ],
  ['ChatGPT', 'document', chatGpt, CHATGPT],
  ['VS Code', 'registration', vsCode, 'http://127.0.0.1:33418/'],
  ['VS Code on another port', 'registration', vsCode, 'http://127.0.0.1:50123/'],
  ['VS Code on another port', 'document', vsCode, 'http://127.0.0.1:50123/'],
])('%s gets a token by %s, and refreshes it', async (client_name, way, metadata, redirectUri) => {
  const { id, owner } = await createOrganization(app);
  const client = { id: await idBy[way]({ client_name, ...USUAL, ...metadata }), redirectUri };
  const resource = `${app.url}/assisted`;
  const asked = { scope: 'read:members', resources: [resource] };
  const { page, codeGrant } = await askConsent(app, owner, client, asked);
  expect(page.dom.querySelector('bdi').text).toBe(client_name);
  const back = await page.submit({ organization_id: id });
  expect(back.leftFor.href.split('?')[0]).toBe(redirectUri);

  const first = await requestToken(app, client, { ...codeGrant(back), resource });
  const { refresh_token } = first.body;
  const second = await requestToken(app, client, { grant_type: 'refresh_token', refresh_token });
  for (const { body } of [first, second]) {
    expect(decodeJwt(body.access_token)).toMatchObject({ aud: resource, scope: 'read:members' });
    const headers = { authorization: `Bearer ${body.access_token}` };
    expect(await (await fetch(resource, { headers })).json()).toEqual({ id: owner.id });
  }
});

describe.each(['document', 'registration'])('a client by %s', (way) => {
  test('gets no other grant, and is never one of our own', async () => {
    const grant_types = ['authorization_code', 'client_credentials', EXCHANGE];
    const client = {
      id: await idBy[way]({ ...GOOD, grant_types, is_ours: true }),
      redirectUri: BACK,
    };
    for (const grant_type of ['client_credentials', EXCHANGE]) {
      const { body } = await requestToken(app, client, { grant_type });
      expect(body.error_description).toBe('requested grant type is not allowed for this client');
    }
    const { owner } = await createOrganization(app);
    expect((await askConsent(app, owner, client)).page.title).toBe('Connect an app');
  });

  test('needs PKCE, and one of its own redirects', async () => {
    const id = await idBy[way](GOOD);
    const elsewhere = await firstPage(app, id, 'https://helper.example/other');
    expect([elsewhere.leftFor, elsewhere.html]).toEqual([
      undefined,
      expect.stringContaining('invalid_redirect_uri'),
    ]);
    const query = new URLSearchParams({ client_id: id, redirect_uri: BACK, response_type: 'code' });
    const { leftFor, html } = await new Browser(app.url).open(`/oidc/auth?${query}`);
    expect([leftFor, html]).toEqual([undefined, expect.stringContaining('PKCE')]);
  });

  test('is not trusted for CORS at the API, or for Continue', async () => {
    const id = await idBy[way](GOOD);
    async function trustIn(client_id, origin) {
      const { headers } = await fetch(`${app.url}/graphql?query={__typename}`, {
        headers: { origin },
      });
      const page = await new Browser(app.url).open(
        `/oidc/auth?${new URLSearchParams({ client_id, redirect_uri: 'https://other.example/' })}`,
      );
      return [headers.has('access-control-allow-origin'), page.html.includes(`href="${origin}`)];
    }
    expect(await trustIn('demospa', 'http://localhost:5173')).toEqual([true, true]);
    expect(await trustIn(id, 'https://helper.example')).toEqual([false, false]);
  });

  test.each([
    [{ redirect_uris: undefined }, 'redirect_uris'],
    [{ redirect_uris: [] }, 'must have at least one entry'],
    [{ redirect_uris: ['javascript:alert(1)'] }, 'must be an http or https URL'],
    [{ redirect_uris: ['http://helper.example/back'] }, 'http on loopback, or https elsewhere'],
    [{ redirect_uris: [`${BACK}#part`] }, 'have no fragment'],
    [{ redirect_uris: ['a', 'b'].map((it) => BACK + it.repeat(1000)) }, 'at most 2000 characters'],
    [{ client_name: 'a'.repeat(1000) }, 'client_name must be at most'],
    [{ client_name: 'a\0' }, 'client_name must'],
  ])('is told what is wrong, case %#', async (fault, problem) => {
    const metadata = { ...GOOD, ...fault };
    if (way === 'document') {
      expect((await firstPage(app, documents.publish(metadata))).html).toContain(problem);
    } else {
      const { status, body } = await register(app, metadata);
      expect([status, body.error_description]).toEqual([400, expect.stringContaining(problem)]);
    }
  });
});

test('a registration gets no secret, no way to change itself, and no id of its choice', async () => {
  const wishes = { token_endpoint_auth_method: 'client_secret_basic', client_id: 'demoweb' };
  const { status, body } = await register(app, { ...GOOD, ...wishes });
  expect([status, body]).toMatchObject([
    201,
    { ...USUAL, client_id: expect.stringMatching(/^app:/) },
  ]);
  expect(Object.keys(body).filter((key) => /secret|^registration/.test(key))).toEqual([]);
});

describe('a document', () => {
  test.each([
    ['is missing', {}, { status: 404 }, 'answered 404'],
    ['redirects', {}, { status: 302, headers: { location: '/other.json' } }, 'answered 302'],
    ['is no JSON', {}, { text: '<html>' }, 'must be the URL of a JSON document'],
    ['is too large', { more: 'a'.repeat(2 ** 20) }, {}, 'fetch failed'],
    ["has another's id", { client_id: 'demoweb' }, {}, 'client_id does not match'],
    ['needs a key', { token_endpoint_auth_method: 'private_key_jwt' }, {}, 'must be none'],
  ])('that %s is refused', async (_fault, metadata, answer, problem) => {
    const id = documents.publish({ ...GOOD, ...metadata }, answer);
    const { status, html } = await firstPage(app, id);
    expect([status, html]).toEqual([400, expect.stringContaining(problem)]);
  });

  test('needs a certificate that is trusted, and is then fetched once', async () => {
    const id = documents.publish(GOOD);
    documents.isTrusted = false;
    expect((await firstPage(app, id)).html).toContain('fetch failed');
    Object.assign(documents, { isTrusted: true, connections: 0 });
    for (let time = 0; time < 2; time++) expect((await firstPage(app, id)).status).toBe(200);
    expect(documents.connections).toBe(1);
  });

  test('on loopback is not fetched without the setting, which production refuses', async () => {
    await withTwin({ OUTSIDE_APPS_ALLOW_LOOPBACK: undefined }, async (twin) => {
      expect((await firstPage(twin, documents.publish(GOOD))).html).toContain('fetch failed');
    });
    expect(documents.connections).toBe(0);
    expect(() => loadConfig({ NODE_ENV: 'production', OUTSIDE_APPS_ALLOW_LOOPBACK: 'on' })).toThrow(
      'OUTSIDE_APPS_ALLOW_LOOPBACK is for development',
    );
  });
});

test('registrations and fetches of documents are limited for each network', () =>
  withTwin({ RATE_LIMIT: 'on' }, async (twin) => {
    const statuses = {
      registrations: async () => (await register(twin, GOOD)).status,
      'unknown clients': async () =>
        (await requestToken(twin, { id: documents.publish(GOOD) }, { grant_type: 'refresh_token' }))
          .status,
    };
    for (const [of, most, passed] of [
      ['registrations', 100, 201],
      ['unknown clients', 300, 400],
    ]) {
      await statuses[of]();
      await app.sql('UPDATE rate_limits SET points = $2 WHERE key LIKE $1', [`${of}%`, most - 1]);
      expect([await statuses[of](), await statuses[of]()]).toEqual([passed, 429]);
    }
    expect(documents.connections).toBe(2);
  }));

describe('the store', () => {
  const keptOf = (clients) =>
    Promise.all(clients.map(async ({ id }) => (await firstPage(app, id)).status === 200));
  const age = ({ id }, by) =>
    app.sql(
      `UPDATE tenantry_registered_apps
       SET created_at = created_at - $2::interval, used_at = used_at - $2::interval WHERE id = $1`,
      [id, by],
    );
  async function usedApp({ isConnected }) {
    const [{ id, owner }, client] = [await createOrganization(app), await registeredApp(app)];
    await connect(app, owner, id, { client });
    if (!isConnected)
      await app.sql('DELETE FROM tenantry_delegates WHERE app_id = $1', [client.id]);
    return client;
  }

  test('is swept of those that nobody uses', async () => {
    const cases = [
      [await registeredApp(app), '23 hours', true],
      [await registeredApp(app), '25 hours', false],
      [await usedApp({ isConnected: false }), '179 days', true],
      [await usedApp({ isConnected: false }), '181 days', false],
      [await usedApp({ isConnected: true }), '181 days', true],
    ];
    for (const [client, by] of cases) await age(client, by);
    await sweep(app.platform);
    expect(await keptOf(cases.map(([client]) => client))).toEqual(cases.map((it) => it[2]));
  });

  test('holds 10,000 unused ones, and the oldest make room', async () => {
    const [used, unused] = [await usedApp({ isConnected: true }), await registeredApp(app)];
    await app.sql(
      `INSERT INTO tenantry_registered_apps (id, metadata)
       SELECT 'app:' || n, '{}' FROM generate_series(1, 10000) n`,
    );
    expect(await keptOf([used, unused, await registeredApp(app)])).toEqual([true, false, true]);
    const sql = 'SELECT count(*)::int FROM tenantry_registered_apps WHERE used_at IS NULL';
    expect(await app.sql(sql)).toEqual([{ count: 10_000 }]);
  });
});

describe('OUTSIDE_APPS', () => {
  const WAYS_IN = ['registration_endpoint', 'client_id_metadata_document_supported'];
  const waysIn = async (server) =>
    Object.keys(await discoveryOf(server)).filter((key) => WAYS_IN.includes(key));

  async function expectClosed(server) {
    expect(await waysIn(server)).toEqual([]);
    expect((await fetch(`${server.url}/oidc/reg`, { method: 'POST' })).status).toBe(404);
    const { body } = await requestToken(
      server,
      { id: documents.publish(GOOD) },
      { grant_type: 'refresh_token' },
    );
    expect([body.error, documents.connections]).toEqual(['invalid_client', 0]);
  }

  test('is on in development', async () => expect(await waysIn(app)).toHaveLength(2));

  test('when off opens nothing, and an app that has registered gets no more tokens', async () => {
    const { id, owner } = await createOrganization(app);
    const { client, refreshToken: refresh_token, api } = await connect(app, owner, id);
    await api.request(MEMBERS);
    await withTwin({ OUTSIDE_APPS: 'off' }, async (twin) => {
      await expectClosed(twin);
      const { body } = await requestToken(twin, client, {
        grant_type: 'refresh_token',
        refresh_token,
      });
      expect(body.error).toBe('invalid_client');
    });
  });

  test('is off in production until it is set', async () => {
    const production = {
      NODE_ENV: 'production',
      HOST: '127.0.0.1',
      DATABASE_URL: await createDatabase(),
      SMTP_URL: `smtp://127.0.0.1:${await freePort()}`,
      OUTSIDE_APPS_ALLOW_LOOPBACK: undefined,
    };
    await withTwin(production, expectClosed);
    await withTwin({ ...production, OUTSIDE_APPS: 'on' }, async (twin) => {
      expect(await waysIn(twin)).toHaveLength(2);
    });
  });
});
