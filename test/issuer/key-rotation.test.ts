import { decodeProtectedHeader } from 'jose';
import { verifyOrganizationToken } from '../../src/index.ts';
import { APP_SECRET, startApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { JOB, machine } from '../support/oauth.ts';
import { useWorkspaces } from '../support/process.ts';
import { machineGrant, ORGANIZATION, userGrants } from './grants.ts';

const createWorkspace = useWorkspaces();
const FOR_ORG_1 = { organization_id: ORG_1 };
const running = [];
let app;

async function track(starting) {
  const instance = await starting;
  running.push(instance);
  return instance;
}

beforeEach(async () => void (app = await track(startApp())));
afterEach(() => Promise.all(running.splice(0).map((instance) => instance.stop())));

const headerOf = ({ token }) => decodeProtectedHeader(token);
const publishedKeys = async ({ url }) => (await (await fetch(`${url}/oidc/jwks`)).json()).keys;
const publishedIds = async (instance, algorithm = 'ES256') =>
  (await publishedKeys(instance)).filter(({ alg }) => alg === algorithm).map(({ kid }) => kid);
const passTime = (seconds) =>
  app.sql(`UPDATE signing_keys SET signs_from = signs_from - $1 * interval '1 second'`, [seconds]);

async function rotate(...args) {
  const env = { APP_SECRET, DATABASE_URL: app.config.DATABASE_URL };
  const { code, output } = await createWorkspace().run(['keys', 'rotate', ...args], env);
  expect({ code, output }).toMatchObject({ code: 0, output: expect.stringMatching(/Key \S+ is/) });
  return /Key (\S+) is/.exec(output)[1];
}

test('the next key is published before it signs, and the old one until its tokens expire', async () => {
  const old = await machine(app, JOB, FOR_ORG_1);
  const signerId = async () => headerOf(await machine(app, JOB, FOR_ORG_1)).kid;
  const [oldId, nextId] = [headerOf(old).kid, await rotate()];
  await eventually(async () => expect(await publishedIds(app)).toEqual([oldId, nextId]));
  expect(await signerId()).toBe(oldId);
  expect(await publishedIds(app, 'RS256')).toHaveLength(2);

  const [{ wait }] = await app.sql(
    'SELECT extract(epoch FROM max(signs_from) - now()) AS wait FROM signing_keys',
  );
  await passTime(Number(wait) + app.config.ACCESS_TOKEN_TTL);
  await eventually(async () => expect(await signerId()).toBe(nextId));
  await old.request(ORGANIZATION);

  await passTime(60);
  await eventually(async () => expect(await publishedIds(app)).toEqual([nextId]));
  expect(await publishedIds(app, 'RS256')).toHaveLength(1);
  expect(await old.refusal(ORGANIZATION)).toMatchObject({ code: 'UNAUTHENTICATED' });
});

test('two running instances follow a rotation with no failed request', async () => {
  const twin = await track(app.startTwin());
  const old = await machine(app, JOB, FOR_ORG_1);
  const rotation = rotate('--sign-after', '3');
  // Each round uses one instance's token at the other, until both sign with another key.
  const deadline = Date.now() + 45_000;
  let signers;
  do {
    const apis = await Promise.all([app, twin].map((at) => machine(at, JOB, FOR_ORG_1)));
    await twin.api(apis[0].token).request(ORGANIZATION);
    await app.api(apis[1].token).request(ORGANIZATION);
    await twin.api(old.token).request(ORGANIZATION);
    signers = apis.map((api) => headerOf(api).kid);
  } while (signers.includes(headerOf(old).kid) && Date.now() < deadline);
  expect(signers).toEqual([await rotation, await rotation]);
  const { tokens } = await userGrants(app, DEMO_USER);
  expect(decodeProtectedHeader(tokens.id_token).kid).toBe(await rotation);
});

test('SIGNING_ALGORITHM=RS256 is a rotation too: published first, and old tokens last', async () => {
  const old = await machine(app, JOB, FOR_ORG_1);
  const rsa = await track(app.startTwin({ SIGNING_ALGORITHM: 'RS256' }));
  const algorithmAt = async (instance) => headerOf(await machine(instance, JOB, FOR_ORG_1)).alg;
  expect(await publishedIds(rsa, 'RS256')).toHaveLength(2);
  expect(await algorithmAt(rsa)).toBe('ES256');

  await passTime(60);
  await eventually(async () => expect(await algorithmAt(app)).toBe('RS256'));
  const { tokens } = await userGrants(app, DEMO_USER);
  expect(decodeProtectedHeader(tokens.id_token).alg).toBe('RS256');
  const { access_token } = await machineGrant(app, JOB, FOR_ORG_1);
  for (const token of [old.token, access_token]) {
    await rsa.api(token).request(ORGANIZATION);
    await verifyOrganizationToken(token, { issuer: app.config.issuerUrl });
  }
  for (const key of await publishedKeys(app)) expect(key).not.toHaveProperty('d');
});

test('one start with APP_SECRET_PREVIOUS moves the keys to a new APP_SECRET', async () => {
  const { token } = await machine(app, JOB, FOR_ORG_1);
  const changed = { APP_SECRET: 'another secret that only the tests use' };
  await expect(app.startTwin(changed)).rejects.toThrow(/set APP_SECRET_PREVIOUS/);
  await track(app.startTwin({ ...changed, APP_SECRET_PREVIOUS: APP_SECRET }));
  const later = await track(app.startTwin(changed));
  await later.api(token).request(ORGANIZATION);
  expect(await publishedIds(later)).toEqual([headerOf({ token }).kid]);
});
