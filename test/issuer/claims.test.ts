import { decodeJwt } from 'jose';
import { useApp } from '../support/app.ts';
import { createUser, DEMO_USER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { signIn } from '../support/oauth.ts';

const app = useApp();

async function claimsFor(scope) {
  const session = await signIn(app, DEMO_USER, { scope: `openid offline_access ${scope}` });
  const headers = { authorization: `Bearer ${session.tokens.access_token}` };
  return {
    idToken: decodeJwt(session.tokens.id_token),
    refreshedIdToken: decodeJwt((await session.refresh()).body.id_token),
    userinfo: await (await fetch(`${app.url}/oidc/me`, { headers })).json(),
  };
}

test('the organizations scope releases ids, and details at userinfo only', async () => {
  const released = await claimsFor('urn:logto:scope:organizations');
  for (const claims of Object.values(released)) {
    expect(claims.organizations.toSorted()).toEqual([ORG_1, ORG_2]);
    expect(claims).not.toHaveProperty('organization_roles');
  }
  expect(released.idToken).not.toHaveProperty('organization_data');
  const details = { id: ORG_1, name: 'Organization One', description: null };
  expect(released.userinfo.organization_data).toContainEqual(details);
});

test('the organization_roles scope releases roles and nothing else', async () => {
  for (const claims of Object.values(await claimsFor('urn:logto:scope:organization_roles'))) {
    expect(claims.organization_roles.toSorted()).toEqual([`${ORG_1}:admin`, `${ORG_2}:member`]);
    expect(claims).not.toHaveProperty('organizations');
    expect(claims).not.toHaveProperty('email');
  }
});

test('a user in no organization has an empty list', async () => {
  const { session } = await createUser(app);
  expect(decodeJwt(session.tokens.id_token).organizations).toEqual([]);
});
