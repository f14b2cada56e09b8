import { createRemoteJWKSet, decodeJwt, jwtVerify } from 'jose';
import { useApp } from '../support/app.ts';
import { createOrganization, DEMO_STAFF, DEMO_USER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { BASE_SCOPE, JOB, requestToken, signIn } from '../support/oauth.ts';
import { templatePermissions } from '../support/template.ts';

const app = useApp();

test('an organization token verifies from the JWKS, and names its own organization alone', async () => {
  const session = await signIn(app, DEMO_USER, { scope: `${BASE_SCOPE} read:logs` });
  const { token } = await session.organization(ORG_1);
  const keys = createRemoteJWKSet(new URL(`${app.config.issuerUrl}/jwks`));
  const { payload, protectedHeader } = await jwtVerify(token, keys);
  expect(protectedHeader).toMatchObject({ alg: 'ES256', typ: 'at+jwt' });
  expect(payload).toEqual({
    jti: expect.any(String),
    iss: app.config.issuerUrl,
    sub: decodeJwt(session.tokens.id_token).sub,
    client_id: 'demoweb',
    aud: `urn:logto:organization:${ORG_1}`,
    organization_id: ORG_1,
    grant_id: expect.any(String),
    amr: ['pwd'],
    scope: 'read:logs',
    iat: expect.any(Number),
    exp: payload.iat + 15 * 60,
  });
});

test('a member without roles gets an empty scope, and a promotion needs no new sign-in', async () => {
  const { id, slug, name, guest } = await createOrganization(app, { guest: [] });
  const { body } = await guest.session.refresh({ organization_id: id });
  expect([body.scope, decodeJwt(body.access_token).scope]).toEqual(['', '']);

  await app.import({
    permissions: [{ name: 'added:later' }],
    roles: [{ name: 'later', permissions: ['added:later'] }],
    organizations: [{ slug, name, members: [{ email: guest.email, roles: ['later'] }] }],
  });
  expect((await guest.session.refresh({ organization_id: id })).body.scope).toBe('added:later');
});

test('a machine gets all that it holds, or the held part of what it asks for', async () => {
  const scopeFor = async (scope) =>
    (
      await requestToken(app, JOB, {
        grant_type: 'client_credentials',
        organization_id: ORG_2,
        scope,
      })
    ).body.scope;
  expect(await scopeFor(undefined)).toBe(
    [...templatePermissions('member'), 'read:logs', 'read:users'].toSorted().join(' '),
  );
  expect(await scopeFor('read:logs write:logs no:such')).toBe('read:logs');
});

test.each([
  ['an operator who asked', DEMO_STAFF, 'manage:platform', 'manage:platform'],
  ['an operator who did not ask', DEMO_STAFF, 'all_permissions', ''],
  ['anyone else', DEMO_USER, 'manage:platform', ''],
])('the scope of the account token for %s', async (_who, user, asked, scope) => {
  const session = await signIn(app, user, { scope: `${BASE_SCOPE} ${asked}` });
  expect(decodeJwt((await session.account()).token)).toMatchObject({
    aud: app.config.graphqlUrl,
    scope,
  });
});
