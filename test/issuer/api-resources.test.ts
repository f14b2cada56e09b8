import { decodeJwt } from 'jose';
import * as openid from 'openid-client';
import { verifyOrganizationToken } from '../../src/index.ts';
import { useApp } from '../support/app.ts';
import { createOrganization, DEMO_OWNER, ORG_1 } from '../support/fixtures.ts';
import { BASE_SCOPE, JOB } from '../support/oauth.ts';
import { CREATE_ROLE } from '../support/team-operations.ts';
import { addTo, machineGrant, NOT_IN_ORGANIZATION, ORGANIZATION, userGrants } from './grants.ts';

const app = useApp();
const resource = 'https://reports.example.com';
const options = { scope: `${BASE_SCOPE} all_permissions read:logs export`, resources: [resource] };
let team, analyst, forApi;

// The API's read:logs shares its name with an organization permission, which admin holds.
beforeAll(async () => {
  const permissions = [{ name: 'read:logs' }, { name: 'export' }];
  const apiPermissions = [{ resource, name: 'read:logs' }];
  await app.import({
    apiResources: [{ indicator: resource, name: 'Reports', permissions }],
    roles: [{ name: 'analyst', permissions: ['read:users'], apiPermissions }],
  });
  team = await createOrganization(app, { analyst: ['analyst'], admin: ['admin'] });
  analyst = await userGrants(app, team.analyst, options);
  forApi = { organization_id: team.id, resource };
});

test.each([
  ['analyst', 'read:logs'],
  ['owner', 'export read:logs'],
  ['admin', ''],
])('the API token of an %s holds "%s"', async (role, scope) => {
  const { refresh } = await userGrants(app, team[role], options);
  const claims = decodeJwt((await refresh(forApi)).access_token);
  expect(claims).toMatchObject({ aud: resource, organization_id: team.id, scope });
});

test("an API's permission stays out of the organization token", async () => {
  expect((await analyst.refresh({ organization_id: team.id })).scope).toBe('read:users');
});

test("a machine gets the API's permissions from its roles in that organization", async () => {
  await addTo(app, team, { clients: [{ id: JOB.id, roles: ['analyst'] }] });
  expect((await machineGrant(app, JOB, forApi)).scope).toBe('read:logs');
  expect((await machineGrant(app, JOB, { resource, organization_id: ORG_1 })).scope).toBe('');
});

test('the token counts at its own API and nowhere else', async () => {
  const { access_token: token } = await analyst.refresh(forApi);
  const issuer = app.config.issuerUrl;
  expect((await verifyOrganizationToken(token, { issuer, resource })).scopes).toEqual([
    'read:logs',
  ]);
  expect((await openid.tokenIntrospection(analyst.config, token)).scope).toBe('read:logs');
  await expect(verifyOrganizationToken(token, { issuer })).rejects.toThrow(/"aud"/);
  expect(await app.api(token).refusal(ORGANIZATION)).toMatchObject({
    code: 'UNAUTHENTICATED',
    message: expect.stringContaining('another API'),
  });
});

test('the API must be registered, named at sign-in, and asked for with an organization', async () => {
  const unnamed = await userGrants(app, DEMO_OWNER);
  for (const attempt of [
    () => machineGrant(app, JOB, { organization_id: ORG_1, resource: `${resource}/unknown` }),
    () => unnamed.refresh({ organization_id: ORG_1, resource }),
    () => analyst.refresh({ resource }),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ error: 'invalid_target' });
  }
  await expect(analyst.refresh({ organization_id: ORG_1, resource })).rejects.toMatchObject(
    NOT_IN_ORGANIZATION,
  );
});

test('nobody grants an API permission that their roles do not hold', async () => {
  const input = {
    name: 'Reader',
    permissions: [],
    apiPermissions: [{ resource, name: 'read:logs' }],
  };
  expect(await team.admin.api.refusal(CREATE_ROLE, { input })).toMatchObject({
    code: 'FORBIDDEN',
    message: expect.stringContaining('read:logs'),
  });
  await team.owner.api.request(CREATE_ROLE, { input });
});
