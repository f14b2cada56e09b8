import { UnauthorizedError } from '@modelcontextprotocol/client';
import { decodeJwt } from 'jose';
import { useApp } from '../../support/app.ts';
import { connect, createKey, DISCONNECT, MEMBERS, REVOKE_KEY } from '../../support/delegates.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { beginSignIn } from '../../support/oauth.ts';
import { REMOVE_MEMBER } from '../../support/team-operations.ts';
import { call, GENERATIONS, namesOf, post, toolCall, withConsent, withKey } from './assistant.ts';

const app = useApp();

const metadataUrl = () => `${app.url}/.well-known/oauth-protected-resource/mcp`;
const membersOf = async (client, given = undefined) =>
  (await call(client, 'list_members', given)).organization.members;

describe.each(GENERATIONS)('the official client, %s', (generation) => {
  test('goes from the URL to a tool call, and refreshes', async () => {
    const { id, owner } = await createOrganization(app);
    const { client, saved } = await withConsent(app, owner, id, generation);
    expect(client.getProtocolEra()).toBe(generation);
    expect(decodeJwt(saved.tokens.access_token).aud).toBe(`${app.url}/mcp`);
    expect((await membersOf(client)).nodes).toMatchObject([
      { user: { name: owner.name, email: owner.email }, roles: [{ name: 'owner' }] },
    ]);

    const first = saved.tokens.refresh_token;
    saved.tokens.access_token = 'no.longer.good';
    expect((await membersOf(client)).totalCount).toBe(1);
    expect(saved.tokens.refresh_token).not.toBe(first);
  });

  test('asks again for a permission that was left unticked', async () => {
    const { id, owner, roleIds } = await createOrganization(app);
    const { client, consent } = await withConsent(app, owner, id, generation);
    const invite = () =>
      call(client, 'invite_member', { email: 'new@example.com', roleIds: [roleIds.member] });
    expect(await namesOf(client)).not.toContain('invite_member');
    await expect(invite()).rejects.toThrow(UnauthorizedError);
    await consent({ 'permission:invite:member': 'on' });
    // The role has permissions that no tool names, and whoever gives it must hold them.
    await expect(invite()).rejects.toThrow(UnauthorizedError);
    await consent({ 'permission:invite:member': 'on' });
    const { inviteMember } = await invite();
    expect(inviteMember).toMatchObject({ status: 'PENDING', roles: [{ name: 'member' }] });
    expect(await namesOf(client)).toEqual(
      expect.arrayContaining(['invite_member', 'list_members']),
    );
  });

  test.each(['removal', 'disconnect'])('stops with the next call after a %s', async (end) => {
    const { id, owner, ada } = await createOrganization(app, { ada: ['member'] });
    const { client, saved } = await withConsent(app, ada, id, generation);
    expect((await membersOf(client)).totalCount).toBe(2);
    if (end === 'removal') {
      await owner.api.request(REMOVE_MEMBER, { memberId: ada.memberId });
    } else {
      const seen = await ada.api.request(`{ organization { connectedApps { nodes { id } } } }`);
      await ada.api.request(DISCONNECT, seen.organization.connectedApps.nodes[0]);
    }
    expect((await post(app, saved.tokens.access_token, toolCall('list_members'))).status).toBe(401);
    await expect(membersOf(client)).rejects.toThrow(UnauthorizedError);
  });

  test('works with a key, in pages, and is told what was wrong', async () => {
    const { owner } = await createOrganization(app, { ada: ['member'] });
    const client = await withKey(app, owner, ['read:members'], generation);
    const first = await membersOf(client, { first: 1 });
    const second = await membersOf(client, { after: first.pageInfo.endCursor });
    expect([first, second].map((it) => it.pageInfo.hasNextPage)).toEqual([true, false]);
    expect(second.nodes[0].id).not.toBe(first.nodes[0].id);

    for (const [field, value] of Object.entries({ first: 'one', after: 'no', serach: 'Ada' })) {
      expect((await call(client, 'list_members', { [field]: value })).errors).toMatchObject([
        { code: 'BAD_USER_INPUT', field, message: expect.stringContaining(field) },
      ]);
    }
    await expect(call(client, 'constructor')).rejects.toThrow('There is no such tool.');
  });
});

test.each(['GET', 'POST', 'DELETE'])(
  'a %s without a token is told where to begin',
  async (method) => {
    const { status, headers } = await fetch(`${app.url}/mcp`, { method });
    expect(status).toBe(401);
    expect(headers.get('www-authenticate')).toBe(`Bearer resource_metadata="${metadataUrl()}"`);
  },
);

test('the metadata names the issuer, and the permissions that the tools need', async () => {
  const metadata = await (await fetch(metadataUrl())).json();
  expect(metadata).toMatchObject({
    resource: `${app.url}/mcp`,
    authorization_servers: [`${app.url}/oidc`],
    scopes_supported: expect.arrayContaining(['invite:member', 'read:members']),
  });
  expect(metadata.scopes_supported).not.toContain('delete:organization');
});

test('a token is good only where it is for', async () => {
  const { id, owner } = await createOrganization(app);
  const resources = [`${app.url}/mcp`];
  const [forMcp, forApi] = [
    await connect(app, owner, id, { resources }),
    await connect(app, owner, id),
  ];
  const statusOf = async ({ token }) => (await post(app, token, toolCall('list_members'))).status;
  const apis = [forMcp.api, forApi.api, owner.api, await owner.session.account()];
  expect(await Promise.all(apis.map(statusOf))).toEqual([200, 401, 401, 401]);
  expect((await forMcp.api.attempt(MEMBERS)).status).toBe(401);

  const other = await forMcp.refresh({ resource: 'urn:logto:resource:organizations' });
  expect(other.body.error).toBe('invalid_target');
  expect((await forApi.refresh({ resource: resources })).body.error).toBe('invalid_target');
  const { page } = await beginSignIn(app, { resources });
  expect(page.leftFor.searchParams.get('error')).toBe('invalid_target');
});

test('a missing permission is a 403 that names what to ask for', async () => {
  const { owner } = await createOrganization(app);
  const { secret } = await createKey(app, owner, ['read:members']);
  const { status, headers } = await post(app, secret, toolCall('invite_member'));
  expect(status).toBe(403);
  for (const part of [
    'error="insufficient_scope"',
    'scope="read:members invite:member"',
    `resource_metadata="${metadataUrl()}"`,
  ]) {
    expect(headers.get('www-authenticate')).toContain(part);
  }
});

test('an app is not sent to ask for what its member does not hold', async () => {
  const { id, ada, roleIds } = await createOrganization(app, { ada: ['admin'] });
  const { client } = await withConsent(app, ada, id, 'modern', {
    'permission:invite:member': 'on',
  });
  const given = { email: 'new@example.com', roleIds: [roleIds.owner] };
  expect((await call(client, 'invite_member', given)).errors).toMatchObject([
    { code: 'FORBIDDEN', message: expect.stringContaining('You cannot grant') },
  ]);
});

test('a change of roles and a revoked key count from the next request', async () => {
  const { owner, ada, roleIds } = await createOrganization(app, { ada: ['admin'] });
  const client = await withKey(app, ada, ['invite:member']);
  expect(await namesOf(client)).toContain('invite_member');
  await app.sql('UPDATE member_roles SET role_id = $2 WHERE member_id = $1', [
    ada.memberId,
    roleIds.member,
  ]);
  expect(await namesOf(client)).not.toContain('invite_member');
  const { errors } = await call(client, 'invite_member', { email: 'a@example.com', roleIds: [] });
  expect(errors).toMatchObject([{ code: 'FORBIDDEN', requiredScopes: ['invite:member'] }]);

  const { organization } = await owner.api.request(`{ organization { apiKeys { nodes { id } } } }`);
  await owner.api.request(REVOKE_KEY, organization.apiKeys.nodes[0]);
  await expect(namesOf(client)).rejects.toMatchObject({ status: 401 });
});

test('what is no single message is refused, and no stream stays open', async () => {
  const { owner } = await createOrganization(app);
  const { secret } = await createKey(app, owner);
  const message = toolCall('list_members');
  for (const body of ['{', '', 'null', {}, [message]]) {
    expect((await post(app, secret, body)).status).toBe(400);
  }
  expect((await post(app, secret, message, { 'content-type': 'text/plain' })).status).toBe(415);
  const headers = { authorization: `Bearer ${secret}`, accept: 'text/event-stream' };
  expect((await fetch(`${app.url}/mcp`, { headers })).status).toBe(405);

  const client = await withKey(app, owner, []);
  expect(await (await client.listen({ toolsListChanged: true })).closed).toBe('graceful');
});
