import { CompactSign, generateKeyPair } from 'jose';
import { InvalidTokenError, verifyJwt } from '../../client/src/verify-jwt.ts';

const ISSUER = 'https://issuer.example.com/oidc';
const ID = crypto.randomUUID();
const { privateKey, publicKey } = await generateKeyPair('ES256');

const now = Math.floor(Date.now() / 1000);
const NEEDED = {
  jti: 'j',
  sub: 's',
  aud: 'a',
  client_id: 'c',
  iat: now,
  exp: now + 900,
  scope: '',
};

async function verify(claims, header = {}) {
  const json = JSON.stringify({ iss: ISSUER, ...NEEDED, ...claims }).replace('"endless"', '1e999');
  const token = await new CompactSign(new TextEncoder().encode(json))
    .setProtectedHeader({ alg: 'ES256', typ: 'at+jwt', ...header })
    .sign(privateKey);
  return verifyJwt(token, ISSUER, () => publicKey);
}

test.each([
  ...Object.keys(NEEDED).map((name) => [name, undefined]),
  ...['jti', 'sub', 'aud', 'client_id', 'scope'].map((name) => [name, ['a']]),
  ...['grant_id', 'client_secret_id', 'organization_id', 'support_access_id'].flatMap((name) =>
    [null, [ID], `${ID}\n`, `0${ID}`].map((value) => [name, value]),
  ),
  ['exp', 'endless'],
  ['amr', 'pwd'],
  ['amr', ['pwd', 1]],
  ['org_uids', ID],
  ['org_uids', [ID, 'all']],
  ['global', 'false'],
  ['support', 1],
])('a well-signed token is refused if its %s is %j', (name, value) =>
  expect(verify({ [name]: value })).rejects.toEqual(
    new InvalidTokenError(`The token's "${name}" claim is missing or malformed.`),
  ),
);

test("a feature's own claims are kept", async () => {
  expect(await verify({ region: 'eu' })).toMatchObject({ ...NEEDED, region: 'eu' });
});

test('narrowed_from is read from the header alone', async () => {
  expect((await verify({ narrowed_from: 'a' })).narrowed_from).toBeUndefined();
  expect((await verify({}, { narrowed_from: 'b' })).narrowed_from).toBe('b');
  await expect(verify({}, { narrowed_from: 1 })).rejects.toThrow('"narrowed_from"');
});
