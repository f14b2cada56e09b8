import { randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import * as openid from 'openid-client';
import { useApp } from '../support/app.ts';
import { createOrganization, DEMO_OWNER, DEMO_USER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { userGrants } from './grants.ts';

const app = useApp();
const SCOPE = 'openid offline_access organization read:logs write:logs';

async function signIn(user, scope = SCOPE) {
  const { config, tokens } = await userGrants(app, user, { scope });
  const grant = (parameters) =>
    openid.genericGrantRequest(config, 'urn:logto:grant-type:organization_token', {
      refresh_token: tokens.refresh_token,
      ...parameters,
    });
  return { config, tokens, grant };
}

test('the scope releases ids and roles, in the ID token and at userinfo', async () => {
  const { config, tokens } = await signIn(DEMO_USER);
  const userinfo = await openid.fetchUserInfo(config, tokens.access_token, tokens.claims().sub);
  for (const claims of [tokens.claims(), userinfo]) {
    expect(claims.organization_ids.toSorted()).toEqual([ORG_1, ORG_2]);
    expect(claims.organization_roles).toHaveLength(2);
    expect(claims.organization_roles).toContainEqual({ organization_id: ORG_1, roles: ['admin'] });
    expect(claims.organization_roles).toContainEqual({ organization_id: ORG_2, roles: ['member'] });
    expect(claims).not.toHaveProperty('organizations');
  }
});

test('a member without roles has an id, no entry of roles, and an empty scope', async () => {
  const { id, guest } = await createOrganization(app, { guest: [] });
  const { tokens, grant } = await signIn(guest);
  expect(tokens.claims()).toMatchObject({ organization_ids: [id], organization_roles: [] });
  expect((await grant({ organization_id: id })).scope).toBe('');
});

test('the roles are strings when urn:logto:scope:organization_roles is also asked for', async () => {
  const { tokens } = await signIn(DEMO_OWNER, `${SCOPE} urn:logto:scope:organization_roles`);
  expect(tokens.claims().organization_roles).toContain(`${ORG_1}:owner`);
});

test.each([
  [{ organization_id: ORG_1 }, 'read:logs write:logs'],
  [{ organization_id: ORG_2 }, 'read:logs'],
  [{ organization_id: ORG_1, scope: 'write:logs' }, 'write:logs'],
])('the grant with %j gives "%s"', async (parameters, scope) => {
  const { grant } = await signIn(DEMO_USER);
  const { organization_id } = parameters;
  expect(decodeJwt((await grant(parameters)).access_token)).toMatchObject({
    aud: `urn:logto:organization:${organization_id}`,
    organization_id,
    scope,
  });
});

test('foreign, unknown and malformed ids get one answer, and spare the refresh token', async () => {
  const { grant } = await signIn(DEMO_USER);
  for (const organization_id of [(await createOrganization(app)).id, randomUUID(), 'org-1']) {
    await expect(grant({ organization_id })).rejects.toMatchObject({
      status: 400,
      error: 'invalid_request',
      error_description: 'there is no such organization, or you are not in it',
    });
  }
  expect((await grant({ organization_id: ORG_2 })).scope).toBe('read:logs');
});

test.each([
  ['no organization', { organization_id: '' }, 'invalid_request'],
  ['a scope beyond the sign-in', { scope: 'read:users' }, 'invalid_scope'],
  ['an unknown refresh token', { refresh_token: 'unknown' }, 'invalid_grant'],
])('the grant refuses %s', async (_, parameters, error) => {
  const { grant } = await signIn(DEMO_USER);
  await expect(grant({ organization_id: ORG_1, ...parameters })).rejects.toMatchObject({ error });
});

test('the grant needs a sign-in with an organization scope', async () => {
  const { grant } = await signIn(DEMO_USER, 'openid offline_access read:logs');
  await expect(grant({ organization_id: ORG_1 })).rejects.toMatchObject({
    status: 403,
    error: 'insufficient_scope',
  });
});
