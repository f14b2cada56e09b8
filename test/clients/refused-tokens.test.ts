import { createClient } from 'graphql-ws';
import { generateKeyPair, SignJWT } from 'jose';
import { WebSocket } from 'ws';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization } from '../support/fixtures.ts';
import { postAsClient, WEB } from '../support/oauth.ts';
import { latestCursor, useSockets } from '../support/socket.ts';
import { createRole } from '../support/team-operations.ts';
import { codeOf, expiredToken, postJson } from './support.ts';

const app = useApp();
const { connect } = useSockets();
const tokens = { malformed: 'not.a.token' };

/** As the issuer's tokens look once it has withdrawn their key. */
async function signedByUnknownKey(expiry) {
  return new SignJWT({})
    .setProtectedHeader({ alg: 'ES256', typ: 'at+jwt', kid: 'withdrawn' })
    .setExpirationTime(expiry)
    .sign((await generateKeyPair('ES256')).privateKey);
}

beforeAll(async () => {
  const { owner } = await createOrganization(app);
  await postAsClient(app, '/token/revocation', WEB, { token: owner.session.refreshToken });
  Object.assign(tokens, {
    signedOut: owner.api.token,
    expired: await expiredToken(app),
    expiredWithItsKey: await signedByUnknownKey('1 hour ago'),
    foreign: await signedByUnknownKey('1 hour'),
  });
});

describe.each([
  ['application/graphql-response+json', 'application/graphql-response+json'],
  [
    'application/graphql-response+json, application/json;q=0.9',
    'application/graphql-response+json',
  ],
  ['application/json', 'application/json'],
  ['*/*', 'application/json'],
])('asked for %s', (accept, type) => {
  const contentType = `${type}; charset=utf-8`;

  test.each(['malformed', 'expired', 'signedOut'])('a 401 has that type: %s', async (kind) => {
    const query = '{ viewer { id } }';
    const { status, headers, body } = await postJson(app, { query }, tokens[kind], { accept });
    expect([status, codeOf(body)]).toEqual([401, 'UNAUTHENTICATED']);
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-type': contentType,
      'www-authenticate': 'Bearer error="invalid_token"',
      'cache-control': 'no-store',
    });
  });

  test('so has the refusal of a body that is not JSON', async () => {
    const { status, headers, body } = await postJson(app, '{', undefined, { accept });
    expect([status, codeOf(body)]).toEqual([400, 'BAD_REQUEST']);
    expect(headers.get('content-type')).toBe(contentType);
  });
});

test.each([
  ['expired', 4403],
  ['expiredWithItsKey', 4403],
  ['foreign', 4401],
])('a socket that opens with a token that is %s is closed with %i', async (kind, code) => {
  const socket = connect(app, tokens[kind]);
  socket.follow();
  await eventually(() => expect(socket.closedWith).toBe(code));
});

test('graphql-ws keeps a subscription through a reconnect with an expired token', async () => {
  const { api } = (await createOrganization(app)).owner;
  const offered = [api.token, tokens.expired, api.token];
  const closeCodes = [];
  let webSocket;
  const client = createClient({
    url: `${app.url.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: () => ({ authorization: `Bearer ${offered.shift()}` }),
    retryWait: () => Promise.resolve(),
    on: { opened: (opened) => (webSocket = opened), closed: ({ code }) => closeCodes.push(code) },
  });
  const variables = { after: await latestCursor(api) };
  const events = client.iterate({
    query:
      'subscription ($after: String) { organizationEvents(after: $after) { targetId cursor } }',
    variables,
  });
  async function expectEventOf(targetId) {
    const event = (await events.next()).value.data.organizationEvents;
    expect(event.targetId).toBe(targetId);
    variables.after = event.cursor;
  }
  try {
    await expectEventOf(await createRole(api, []));
    webSocket.terminate();
    await expectEventOf(await createRole(api, []));
    expect(closeCodes).toEqual([1006, 4403]);
  } finally {
    await client.dispose();
  }
});
