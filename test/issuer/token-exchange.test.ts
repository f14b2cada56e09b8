import { decodeJwt } from 'jose';
import * as openid from 'openid-client';
import { useApp } from '../support/app.ts';
import { createOrganization, DEMO_USER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { BASE_SCOPE, requestToken } from '../support/oauth.ts';
import { discover } from '../support/openid.ts';
import { ACCESS_TOKEN, addTo, exchange, importClient, importExchangingApp } from './grants.ts';
import { machineGrant, NOT_IN_ORGANIZATION, ORGANIZATION, userGrants } from './grants.ts';

const app = useApp();
const scope = `${BASE_SCOPE} read:logs write:logs`;
const BAD_SUBJECT = {
  error: 'invalid_request',
  error_description: 'subject_token is not a live access token of this client',
};
let client, user, account, foreign;

beforeAll(async () => {
  client = await importExchangingApp(app);
  user = await userGrants(app, DEMO_USER, { client, scope });
  account = await user.account();
  foreign = await createOrganization(app);
});

test.each([{ organization_id: ORG_1 }, { audience: `urn:logto:organization:${ORG_1}` }])(
  'an account token and %j give what the sign-in granted there',
  async (target) => {
    const token = await exchange(user.config, account, target);
    expect(token).toMatchObject({ scope: 'read:logs write:logs', issued_token_type: ACCESS_TOKEN });
    expect(token).not.toHaveProperty('refresh_token');
    const { organization } = await app.api(token.access_token).request(ORGANIZATION);
    expect(organization.id).toBe(ORG_1);
  },
);

test('the result never outlives its subject', async () => {
  const brief = await app.startTwin({ ACCESS_TOKEN_TTL: '120' });
  const { body } = await requestToken(brief, client, {
    grant_type: 'refresh_token',
    refresh_token: user.tokens.refresh_token,
    resource: app.config.graphqlUrl,
  }).finally(brief.stop);
  const token = await exchange(user.config, body, { organization_id: ORG_1 });
  expect(decodeJwt(token.access_token).exp).toBe(decodeJwt(body.access_token).exp);
});

test('an organization token can be narrowed, but not widened or moved', async () => {
  const wide = await user.refresh({ organization_id: ORG_1 });
  const narrow = await exchange(user.config, wide, { scope: 'read:logs' });
  expect(decodeJwt(narrow.access_token)).toMatchObject({
    organization_id: ORG_1,
    scope: 'read:logs',
  });
  await expect(exchange(user.config, narrow, { scope: 'write:logs' })).rejects.toMatchObject({
    error: 'invalid_scope',
  });
  await expect(exchange(user.config, wide, { organization_id: ORG_2 })).rejects.toMatchObject(
    NOT_IN_ORGANIZATION,
  );
});

test('a token that was narrowed by exchange is not taken for a stale one', async () => {
  const everything = await userGrants(app, DEMO_USER, {
    client,
    scope: `${BASE_SCOPE} all_permissions`,
  });
  const wide = await everything.refresh({ organization_id: ORG_1 });
  const narrow = await exchange(user.config, wide, { scope: 'read:logs' });
  expect(
    await app.api(narrow.access_token).refusal('{ organization { members { totalCount } } }'),
  ).toEqual({
    code: 'FORBIDDEN',
    message: 'Missing permission: read:members.',
    requiredScopes: ['read:members'],
  });
});

test('without membership there is a refusal, not an empty token', () =>
  expect(exchange(user.config, account, { organization_id: foreign.id })).rejects.toMatchObject(
    NOT_IN_ORGANIZATION,
  ));

test.each([
  [{ organization_id: '' }, 'invalid_request', /name one organization/],
  [{ audience: `urn:logto:organization:${ORG_2}` }, 'invalid_request', /name one organization/],
  [{ audience: 'billing' }, 'invalid_target', /audience must be/],
  [{ scope: 'read:users' }, 'invalid_scope', /beyond what was granted/],
  [{ subject_token_type: 'urn:ietf:params:oauth:token-type:jwt' }, 'invalid_request', /type/],
  [{ actor_token: 'someone' }, 'invalid_request', /actor_token/],
])('%j is refused with %s', (parameters, error, description) =>
  expect(
    exchange(user.config, account, { organization_id: ORG_1, ...parameters }),
  ).rejects.toMatchObject({ error, error_description: expect.stringMatching(description) }),
);

test("the subject must be the client's own access token, from a sign-in that lasts", async () => {
  const ended = await userGrants(app, DEMO_USER, { client, scope });
  const subjects = [
    await ended.account(),
    await (await userGrants(app, DEMO_USER)).account(),
    { access_token: user.tokens.id_token },
    user.tokens,
  ];
  await openid.tokenRevocation(ended.config, ended.tokens.refresh_token);
  for (const subject of subjects) {
    const attempt = exchange(user.config, subject, { organization_id: ORG_1 });
    await expect(attempt).rejects.toMatchObject(BAD_SUBJECT);
  }
});

test('a client must be allowed to exchange', async () => {
  const plain = await userGrants(app, DEMO_USER);
  const attempt = exchange(plain.config, await plain.account(), { organization_id: ORG_1 });
  await expect(attempt).rejects.toMatchObject({
    status: 400,
    error_description: expect.stringMatching(/grant type is not allowed/),
  });
});

test("a machine's many-organizations token becomes one for an organization that it names", async () => {
  const job = await importClient(app, { tokenExchange: true });
  await addTo(app, foreign, { clients: [{ id: job.id, roles: ['member'] }] });
  const config = await discover(app, job);
  const subject = await machineGrant(app, job, { scope: 'read:logs' });
  expect((await exchange(config, subject, { organization_id: foreign.id })).scope).toBe(
    'read:logs',
  );
  await expect(exchange(config, subject, { organization_id: ORG_1 })).rejects.toMatchObject(
    NOT_IN_ORGANIZATION,
  );
});
