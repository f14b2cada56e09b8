import { randomUUID } from 'node:crypto';
import { useApp } from '../support/app.ts';
import { createOrganization, createUser, DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { BASE_SCOPE, JOB, postAsClient, requestToken, signIn, SPA, WEB } from '../support/oauth.ts';

const app = useApp();

function expectRefusal({ status, headers, body }, expectedStatus, error) {
  expect({ status, error: body.error }).toEqual({ status: expectedStatus, error });
  expect(body).toMatchObject({
    code: `oidc.${error}`,
    error_description: expect.any(String),
    message: body.error_description,
  });
  if (status === 403) expect(headers.has('www-authenticate')).toBe(false);
}

const asJob = (parameters, client = JOB) =>
  requestToken(app, client, { grant_type: 'client_credentials', ...parameters });

test('a foreign, unknown, deleted or malformed organization is one and the same 403', async () => {
  const [foreign, deleted] = [await createOrganization(app), await createOrganization(app)];
  await app.sql('DELETE FROM organizations WHERE id = $1', [deleted.id]);
  const answers = [];
  for (const organization_id of [foreign.id, randomUUID(), deleted.id, 'nonsense', "'\0"]) {
    answers.push(
      await deleted.owner.session.refresh({ organization_id }),
      await asJob({ organization_id }),
    );
  }
  for (const answer of answers) {
    expectRefusal(answer, 403, 'access_denied');
    expect(answer.body).toEqual(answers[0].body);
  }
});

test('a refusal about an organization leaves the refresh token usable', async () => {
  const session = await signIn(app, DEMO_USER, { client: SPA });
  expectRefusal(await session.refresh({ organization_id: randomUUID() }), 403, 'access_denied');
  await app.sql(`UPDATE issuer_records SET consumed_at = consumed_at - interval '1 minute'`);
  expect((await session.refresh({ organization_id: ORG_1 })).status).toBe(200);
});

test('a refresh token without an organization scope gets insufficient_scope', async () => {
  const session = await signIn(app, DEMO_USER, { scope: 'openid offline_access read:logs' });
  expectRefusal(await session.refresh({ organization_id: ORG_1 }), 403, 'insufficient_scope');
});

test.each([
  ['read:logs', 'write:logs'],
  ['read:logs no:such', 'no:such'],
  ['all_permissions', 'no:such'],
  ['read:logs', 'all_permissions'],
])('after asking for "%s", the scope "%s" gets invalid_scope', async (granted, scope) => {
  const session = await signIn(app, DEMO_USER, { scope: `${BASE_SCOPE} ${granted}` });
  expect((await session.refresh({ organization_id: ORG_1, scope: 'read:logs' })).status).toBe(200);
  expectRefusal(await session.refresh({ organization_id: ORG_1, scope }), 400, 'invalid_scope');
});

test.each([
  ['unknown', ({ session }) => (session.refreshToken += 'x')],
  [
    'expired',
    ({ id }) => app.sql('UPDATE issuer_records SET expires_at = now() WHERE user_id = $1', [id]),
  ],
  [
    'revoked',
    ({ session }) => postAsClient(app, '/token/revocation', WEB, { token: session.refreshToken }),
  ],
  ["another client's", ({ session }) => (session.client = SPA)],
  [
    "a suspended user's",
    ({ id }) => app.sql('UPDATE users SET suspended_at = now() WHERE id = $1', [id]),
  ],
  ["a deleted user's", ({ id }) => app.sql('DELETE FROM users WHERE id = $1', [id])],
])('a refresh token that is %s gets invalid_grant', async (_name, spoil) => {
  const user = await createUser(app);
  expect((await user.session.refresh()).status).toBe(200);
  await spoil(user);
  expectRefusal(await user.session.refresh(), 400, 'invalid_grant');
});

test('a repeated organization_id gets invalid_request, and an empty one counts as absent', async () => {
  const session = await signIn(app, DEMO_USER);
  expectRefusal(await session.refresh({ organization_id: [ORG_1, ORG_1] }), 400, 'invalid_request');
  expectRefusal(await asJob({ organization_id: [ORG_1, ORG_1] }), 400, 'invalid_request');
  const { body } = await session.refresh({ organization_id: '' });
  expect(body.scope.split(' ')).toContain('openid');
});

test('the organizations resource without organization_id gets invalid_target', async () => {
  const session = await signIn(app, DEMO_USER);
  const resource = 'urn:logto:resource:organizations';
  expectRefusal(await session.refresh({ resource }), 400, 'invalid_target');
  expectRefusal(await asJob({ resource }), 400, 'invalid_target');
  expect((await session.refresh({ resource, organization_id: ORG_1 })).status).toBe(200);
});

test('a resource that was not named at sign-in gets invalid_target', async () => {
  const session = await signIn(app, DEMO_USER, { resources: [] });
  expectRefusal(await session.refresh({ resource: app.config.graphqlUrl }), 400, 'invalid_target');
});

test('a wrong client secret gets invalid_client, and so does its stored hash', async () => {
  const [{ hash }] = await app.sql('SELECT hash FROM client_secrets WHERE client_id = $1', [
    JOB.id,
  ]);
  for (const client of [
    { ...JOB, secret: 'wrong' },
    { ...JOB, secret: hash },
    { ...JOB, id: 'x\0' },
  ]) {
    expectRefusal(await asJob({ organization_id: ORG_1 }, client), 401, 'invalid_client');
  }
});

test('a wrong client secret in the Basic header gets invalid_client', async () => {
  async function askWith(secret) {
    const response = await fetch(`${app.url}/oidc/token`, {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(`${JOB.id}:${secret}`)}` },
      body: new URLSearchParams({ grant_type: 'client_credentials', organization_id: ORG_1 }),
    });
    return { status: response.status, body: await response.json() };
  }
  expectRefusal(await askWith('wrong'), 401, 'invalid_client');
  expect((await askWith(JOB.secret)).status).toBe(200);
});

test.each([WEB, SPA])('the app $id cannot use client credentials', async (client) => {
  const { status, body } = await asJob({ organization_id: ORG_1 }, client);
  expect([status, body.message]).toEqual([400, expect.stringContaining('grant type')]);
});
