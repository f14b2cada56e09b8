import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { decodeJwt } from 'jose';
import * as openid from 'openid-client';
import { InvalidTokenError, verifyOrganizationToken } from '../../src/index.ts';
import { useApp } from '../support/app.ts';
import { eventually } from '../support/eventually.ts';
import { createOrganization, DEMO_USER, ORG_1, ORG_2 } from '../support/fixtures.ts';
import { JOB, SPA } from '../support/oauth.ts';
import { discover } from '../support/openid.ts';
import { freePort } from '../support/ports.ts';
import { createClient, REMOVE_MEMBER, setRoles } from '../support/team-operations.ts';
import { machineGrant, userGrants } from './grants.ts';

const app = useApp();
const jobToken = async (parameters) => (await machineGrant(app, JOB, parameters)).access_token;

describe('verifyOrganizationToken', () => {
  const verify = (token) => verifyOrganizationToken(token, { issuer: app.config.issuerUrl });

  test('says who may do what, and where', async () => {
    const token = await jobToken({ organization_id: ORG_1, scope: 'read:logs' });
    expect(await verify(token)).toEqual({
      organizationId: ORG_1,
      subject: JOB.id,
      clientId: JOB.id,
      scopes: ['read:logs'],
      isSupport: false,
      expiresAt: new Date(decodeJwt(token).exp * 1000),
    });
  });

  test.each([
    ['an ID token', (user) => user.tokens.id_token, /"typ"/],
    ['a userinfo token', (user) => user.tokens.access_token, /not a JWT/],
    ['an account token', async (user) => (await user.account()).access_token, /"aud"/],
    ['a many-organizations token', () => jobToken(), /"aud"/],
  ])('refuses %s', async (_, tokenOf, reason) => {
    const attempt = verify(await tokenOf(await userGrants(app, DEMO_USER)));
    await expect(attempt).rejects.toThrow(InvalidTokenError);
    await expect(attempt).rejects.toThrow(reason);
  });
});

describe('examples/resource-server.js', () => {
  let server, url;

  beforeAll(async () => {
    const PORT = await freePort();
    url = `http://127.0.0.1:${PORT}`;
    // That tsconfig maps the package to its source, so the state of client/dist does not matter.
    const TSX_TSCONFIG_PATH = resolve('test/issuer/tsconfig.example.json');
    server = spawn(process.execPath, ['--import', 'tsx', 'examples/resource-server.js'], {
      env: { PORT, TENANTRY_URL: app.url, TSX_TSCONFIG_PATH },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    await eventually(() => fetch(url));
  });
  afterAll(() => server.kill() && once(server, 'close'));

  const readLogs = (token) =>
    fetch(`${url}/organizations/${ORG_1}/logs`, { headers: { authorization: `Bearer ${token}` } });

  test.each([
    [{ organization_id: ORG_1 }, 200, { organizationId: ORG_1, readBy: JOB.id }],
    [{ organization_id: ORG_2 }, 403, { error: 'The token is for another organization.' }],
    [
      { organization_id: ORG_1, scope: 'read:users' },
      403,
      { error: 'Missing permission: read:logs.' },
    ],
  ])('answers the token for %j with %i', async (parameters, status, body) => {
    const response = await readLogs(await jobToken(parameters));
    expect([response.status, await response.json()]).toEqual([status, body]);
  });

  test('answers a wrong signature with 401', async () => {
    const [ours, other] = [await jobToken({ organization_id: ORG_1 }), await jobToken()];
    const response = await readLogs(ours.replace(/[^.]+$/, other.split('.')[2]));
    expect([response.status, response.headers.get('www-authenticate')]).toEqual([401, 'Bearer']);
    expect((await response.json()).error).toMatch(/signature/);
  });
});

describe('introspection', () => {
  const introspect = async (asker, token) =>
    openid.tokenIntrospection(await discover(app, asker), token);

  test('follows a demotion and a removal', async () => {
    const { id, owner, alice, roleIds } = await createOrganization(app, { alice: ['admin'] });
    const { token } = await alice.session.organization(id, 'read:logs write:logs');
    expect(await introspect(JOB, token)).toMatchObject({
      active: true,
      sub: alice.id,
      organization_id: id,
      scope: 'read:logs write:logs',
    });
    await setRoles(owner.api, alice, [roleIds.member]);
    expect(await introspect(JOB, token)).toMatchObject({ active: true, scope: 'read:logs' });
    await owner.api.request(REMOVE_MEMBER, { memberId: alice.memberId });
    expect(await introspect(JOB, token)).toEqual({ active: false });
  });

  test("tells a tenant's client of its own organization only, and a browser app of no other's", async () => {
    const { owner, roleIds } = await createOrganization(app);
    const client = await createClient(owner.api, [roleIds.member]);
    const foreign = await jobToken({ organization_id: ORG_1 });
    expect((await introspect(client, owner.api.token)).active).toBe(true);
    expect(await introspect(client, foreign)).toEqual({ active: false });
    expect(await introspect(SPA, foreign)).toEqual({ active: false });
  });

  test("needs the asking client's secret", () =>
    expect(
      jobToken().then((token) => introspect({ ...JOB, secret: 'wrong' }, token)),
    ).rejects.toMatchObject({ status: 401 }));
});
