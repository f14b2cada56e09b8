import {
  Client,
  StreamableHTTPClientTransport,
  UnauthorizedError,
} from '@modelcontextprotocol/client';
import { createKey } from '../../support/delegates.ts';

const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((client) => client.close())));

export const GENERATIONS = ['legacy', 'modern'];

const transportTo = (app, options) =>
  new StreamableHTTPClientTransport(new URL(`${app.url}/mcp`), options);

async function open(transport, generation) {
  const mode = generation === 'modern' ? { pin: '2026-07-28' } : 'legacy';
  const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode } });
  opened.push(client);
  await client.connect(transport);
  return client;
}

/** The official client, with a new key of this member. */
export async function withKey(app, member, permissions, generation = 'modern') {
  const { secret } = await createKey(app, member, permissions);
  const requestInit = { headers: { authorization: `Bearer ${secret}` } };
  return open(transportTo(app, { requestInit }), generation);
}

/** The official client, which knows only the URL. `saved` is what it remembers. */
export async function withConsent(app, user, organizationId, generation, ticks = {}) {
  const saved = {};
  const redirectUrl = 'http://127.0.0.1:7777/back';
  const authProvider = {
    redirectUrl,
    clientMetadata: { client_name: 'Assistant', redirect_uris: [redirectUrl] },
    sdkLogger: {},
    invalidateCredentials: () => delete saved.tokens,
    redirectToAuthorization: (url) => void (saved.authorizationUrl = url),
  };
  for (const name of ['clientInformation', 'tokens', 'codeVerifier', 'discoveryState']) {
    authProvider[name] = () => saved[name];
    authProvider[`save${name[0].toUpperCase()}${name.slice(1)}`] = (it) => void (saved[name] = it);
  }
  async function consent(values = {}) {
    const page = await user.session.browser.open(saved.authorizationUrl);
    const { leftFor } = await page.submit({ organization_id: organizationId, ...values });
    await transportTo(app, { authProvider }).finishAuth(leftFor.searchParams);
  }
  const connect = () => open(transportTo(app, { authProvider }), generation);
  await expect(connect()).rejects.toThrow(UnauthorizedError);
  await consent(ticks);
  return { client: await connect(), saved, consent };
}

export const namesOf = async (client) => (await client.listTools()).tools.map(({ name }) => name);

/** A tool's data, or `{ errors, data }`. */
export async function call(client, name, given = undefined) {
  const { content, structuredContent, isError } = await client.callTool({ name, arguments: given });
  expect(JSON.parse(content[0].text)).toEqual(structuredContent);
  expect(isError).toBe('errors' in structuredContent);
  return structuredContent;
}

/** One request without the client, to see the status and the headers. */
export const post = (app, token, body, headers = {}) =>
  fetch(`${app.url}/mcp`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      accept: 'application/json, text/event-stream',
      ...(token && { authorization: `Bearer ${token}` }),
      ...headers,
    },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });

export const toolCall = (name) => ({
  jsonrpc: '2.0',
  id: 1,
  method: 'tools/call',
  params: { name },
});
