import * as openid from 'openid-client';
import { useApp } from '../support/app.ts';
import { DEMO_USER, ORG_1 } from '../support/fixtures.ts';
import { BASE_SCOPE, JOB, SPA, WEB } from '../support/oauth.ts';
import { codeFlow, discover } from '../support/openid.ts';

const app = useApp();

async function memberAddresses(token) {
  const query = '{ organization { members { nodes { user { email } } } } }';
  const { organization } = await app.api(token).request(query);
  return organization.members.nodes.map(({ user }) => user.email);
}

test.each([SPA, WEB])('the code flow and the refresh grant work for $id', async (client) => {
  const scope = `${BASE_SCOPE} read:members`;
  const { config, tokens } = await codeFlow(app, client, DEMO_USER, { scope });
  const { sub } = tokens.claims();
  expect(await openid.fetchUserInfo(config, tokens.access_token, sub)).toMatchObject({
    email: DEMO_USER.email,
    email_verified: true,
  });

  const scoped = await openid.refreshTokenGrant(config, tokens.refresh_token, {
    organization_id: ORG_1,
  });
  expect(scoped.scope).toBe('read:members');
  expect(await memberAddresses(scoped.access_token)).toEqual([
    'owner@example.com',
    DEMO_USER.email,
  ]);

  const plain = await openid.refreshTokenGrant(config, scoped.refresh_token);
  expect(await openid.fetchUserInfo(config, plain.access_token, sub)).toMatchObject({ sub });
});

test('client credentials give a token that reads members', async () => {
  const config = await discover(app, JOB);
  const tokens = await openid.clientCredentialsGrant(config, { organization_id: ORG_1 });
  expect(await memberAddresses(tokens.access_token)).toEqual([
    'owner@example.com',
    DEMO_USER.email,
  ]);
});

test('a refresh token is active until it is revoked, and only for its own client', async () => {
  const { config, tokens } = await codeFlow(app, WEB, DEMO_USER, { scope: BASE_SCOPE });
  const isActive = async (asker) =>
    (await openid.tokenIntrospection(asker, tokens.refresh_token)).active;
  const stranger = await discover(app, JOB);
  expect(await isActive(stranger)).toBe(false);
  await openid.tokenRevocation(stranger, tokens.refresh_token);
  expect(await isActive(config)).toBe(true);
  await openid.tokenRevocation(config, tokens.refresh_token);
  expect(await isActive(config)).toBe(false);
});

test('a userinfo token ends with its refresh token', async () => {
  const { config, tokens } = await codeFlow(app, WEB, DEMO_USER, { scope: BASE_SCOPE });
  const introspect = () => openid.tokenIntrospection(config, tokens.access_token);
  expect(await introspect()).toMatchObject({ active: true, client_id: WEB.id });
  await openid.tokenRevocation(config, tokens.refresh_token);
  expect(await introspect()).toEqual({ active: false });
  await expect(
    openid.fetchUserInfo(config, tokens.access_token, tokens.claims().sub),
  ).rejects.toMatchObject({ status: 401 });
});
