import LogtoClient, { LogtoRequestError, UserScope } from '@logto/node';
import { jest } from '@jest/globals';
import { decodeJwt } from 'jose';
import { useApp } from '../support/app.ts';
import { Browser } from '../support/browser.ts';
import { DEMO_USER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { SPA, WEB } from '../support/oauth.ts';

const app = useApp();

async function signInWithSdk(client, scopes = ['read:logs', 'write:logs']) {
  const browser = new Browser(app.url);
  const stored = new Map();
  let destination;
  const sdk = new LogtoClient(
    {
      endpoint: app.url,
      appId: client.id,
      appSecret: client.secret,
      scopes: [UserScope.Organizations, UserScope.OrganizationRoles, ...scopes],
      resources: [app.config.graphqlUrl],
    },
    {
      navigate: (url) => void (destination = url),
      storage: {
        getItem: async (key) => stored.get(key) ?? null,
        setItem: async (key, value) => void stored.set(key, value),
        removeItem: async (key) => void stored.delete(key),
      },
    },
  );
  const followSdk = () => browser.open(destination);
  await sdk.signIn({ redirectUri: client.redirectUri });
  const { leftFor } = await (await followSdk()).submit(DEMO_USER);
  await sdk.handleSignInCallback(leftFor.href);
  return { sdk, followSdk };
}

describe.each([
  ['a browser app', SPA],
  ['a server app', WEB],
])('unmodified @logto/node, as %s,', (_name, client) => {
  test("gets each organization's own scope, fetched in parallel", async () => {
    const { sdk } = await signInWithSdk(client);
    const tokens = await Promise.all([ORG_1, ORG_2].map((id) => sdk.getOrganizationToken(id)));
    expect(tokens.map(decodeJwt)).toMatchObject([
      { aud: `urn:logto:organization:${ORG_1}`, scope: 'read:logs write:logs' },
      { aud: `urn:logto:organization:${ORG_2}`, scope: 'read:logs' },
    ]);
  });

  test('is refused a foreign organization with a code that it understands', async () => {
    const { sdk } = await signInWithSdk(client);
    const [{ id }] = await app.sql(`SELECT id FROM organizations WHERE slug = 'org-3'`);
    const logged = jest.spyOn(console, 'error').mockImplementation(() => {});
    const refusal = await sdk.getOrganizationToken(id).catch((error) => error);
    expect(refusal).toBeInstanceOf(LogtoRequestError);
    expect(refusal.code).toBe('oidc.access_denied');
    logged.mockRestore();
  });

  test('reads organizations and roles from the ID token and from userinfo', async () => {
    const { sdk } = await signInWithSdk(client);
    const claims = {
      organizations: [ORG_1, ORG_2],
      organization_roles: [`${ORG_1}:admin`, `${ORG_2}:member`],
    };
    expect(await sdk.getIdTokenClaims()).toMatchObject(claims);
    expect(await sdk.getIdTokenClaims()).not.toHaveProperty('organization_data');
    expect(await sdk.fetchUserInfo()).toMatchObject({
      ...claims,
      organization_data: [
        { id: ORG_1, name: 'Organization One', description: null },
        { id: ORG_2, name: 'Organization Two', description: null },
      ],
    });
  });

  test('queries the API until it signs out', async () => {
    const { sdk, followSdk } = await signInWithSdk(client, ['all_permissions']);
    const api = app.api(await sdk.getOrganizationToken(ORG_1));
    const account = app.api(await sdk.getAccessToken(app.config.graphqlUrl));
    const { organization } = await api.request('{ organization { members { totalCount } } }');
    expect(organization.members.totalCount).toBe(2);
    expect((await account.request('{ viewer { email } }')).viewer.email).toBe(DEMO_USER.email);

    await sdk.signOut();
    expect((await (await followSdk()).submit()).title).toBe('You are signed out');
    expect((await api.attempt('{ viewer { id } }')).status).toBe(401);
    expect((await account.attempt('{ viewer { id } }')).status).toBe(401);
  });
});
