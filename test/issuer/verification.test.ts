import { decodeJwt, generateKeyPair, SignJWT } from 'jose';
import { Keyring } from '../../src/issuer/keys/keyring.ts';
import { useApp } from '../support/app.ts';
import { DEMO_USER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { signIn } from '../support/oauth.ts';

const app = useApp();
const QUERY = '{ organization { id } }';
const now = () => Math.floor(Date.now() / 1000);

let session, genuine, key;
beforeAll(async () => {
  session = await signIn(app, DEMO_USER);
  genuine = decodeJwt((await session.organization(ORG_1)).token);
  const keyring = new Keyring(app.platform);
  await keyring.reload();
  key = keyring.signingKey;
});

/** A genuine token but for the given changes. */
function craft(claims = {}, header = {}, signingKey = key.privateKey) {
  return new SignJWT({ ...genuine, ...claims })
    .setProtectedHeader({ alg: 'ES256', typ: 'at+jwt', kid: key.id, ...header })
    .sign(signingKey);
}

async function unsigned() {
  const header = Buffer.from('{"alg":"none","typ":"at+jwt"}').toString('base64url');
  return `${header}.${(await craft()).split('.')[1]}.`;
}

test('a token that breaks no rule is accepted, also just inside the leeway', async () => {
  for (const token of [await craft(), await craft({ iat: now() + 2 })]) {
    expect(await app.api(token).request(QUERY)).toEqual({ organization: { id: ORG_1 } });
  }
});

test.each([
  [
    'an algorithm that is not allowed',
    '"alg"',
    () => craft({}, { alg: 'HS256' }, new Uint8Array(32)),
  ],
  ['no signature', '"alg"', unsigned],
  ['another typ', '"typ"', () => craft({}, { typ: 'JWT' })],
  [
    "a stranger's signature",
    'signature',
    async () => craft({}, {}, (await generateKeyPair('ES256')).privateKey),
  ],
  ['a key that is not in the JWKS', 'no applicable key', () => craft({}, { kid: 'other' })],
  ['an iss that is nearly right', '"iss"', () => craft({ iss: `${genuine.iss}/` })],
  ['an exp in the past', 'expired', () => craft({ exp: now() - 60 })],
  ['no exp', '"exp"', () => craft({ exp: undefined })],
  ['an iat in the future', '"iat"', () => craft({ iat: now() + 600 })],
  ['a foreign aud', '"aud"', () => craft({ aud: 'https://api.example.com' })],
  ['a list as aud', '"aud"', () => craft({ aud: [genuine.aud] })],
  [
    'an aud that disagrees with organization_id',
    'disagree',
    () => craft({ organization_id: ORG_2 }),
  ],
  ['no organization_id', 'disagree', () => craft({ organization_id: undefined })],

  ["a user's sub without grant_id", '"grant_id"', () => craft({ grant_id: undefined })],
  ['the account aud with an organization', '"aud"', () => craft({ aud: app.config.graphqlUrl })],
  ['the grant_id of no sign-in', 'sign-in has ended', () => craft({ grant_id: ORG_1 })],
  ['the ID token', 'may be an ID token', () => session.tokens.id_token],
  ['the userinfo token', 'for userinfo only', () => session.tokens.access_token],
])('%s gets 401', async (_rule, reason, makeToken) => {
  const { status, headers, errors } = await app.api(await makeToken()).attempt(QUERY);
  expect(errors).toMatchObject([
    { message: expect.stringContaining(reason), extensions: { code: 'UNAUTHENTICATED' } },
  ]);
  expect(status).toBe(401);
  expect(headers.get('www-authenticate')).toMatch(/^Bearer/);
});

test('a request without a token is executed, and its guarded fields refuse it', async () => {
  const { status, data, errors } = await app.api().attempt('{ __typename viewer { id } }');
  expect({ status, data }).toEqual({ status: 200, data: { __typename: 'Query', viewer: null } });
  expect(errors).toMatchObject([{ extensions: { code: 'UNAUTHENTICATED' } }]);
});

test('an organization token is confined', async () => {
  const api = app.api(await craft(), { 'organization-id': ORG_2 });
  expect(await api.request('{ organization { id } organizations { nodes { id } } }')).toEqual({
    organization: { id: ORG_1 },
    organizations: { nodes: [{ id: ORG_1 }] },
  });
  expect(
    await api.refusal('mutation { createOrganization(input: { name: "No" }) { id } }'),
  ).toMatchObject({
    code: 'FORBIDDEN',
    message: expect.stringContaining('account token'),
  });
});
