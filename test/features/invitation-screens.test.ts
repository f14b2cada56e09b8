import { unique } from '../support/database.ts';
import { createOrganization } from '../support/fixtures.ts';
import { useAppWithMail } from '../support/mail.ts';
import * as team from '../support/team-operations.ts';

const { app, mail } = useAppWithMail({ env: { RATE_LIMIT: 'on' } });

const INVITE_MANY = `mutation ($emails: [String!]!, $roleIds: [ID!]!) {
  inviteMembers(input: { emails: $emails, roleIds: $roleIds }) {
    email errorCode message retryAfter invitation { email inviterName createdAt roles { name } }
  }
}`;
const PREVIEW = `query ($token: String!) {
  invitationPreview(token: $token) { organizationName inviterName email roleNames expiresAt }
}`;
const AT_STAKE = `query ($id: ID!, $roleIds: [ID!]) {
  organization { member(id: $id) { invitationsAtStake(roleIds: $roleIds) { totalCount nodes { id } } } }
}`;

const address = () => `${unique()}@example.com`;
const inviteMany = async (api, emails, roleIds = []) =>
  (await api.request(INVITE_MANY, { emails, roleIds })).inviteMembers;
const stored = async ({ id }, where = 'true') =>
  app.sql(`SELECT id, email FROM invitations WHERE organization_id = $1 AND ${where} ORDER BY id`, [
    id,
  ]);

describe('inviteMembers', () => {
  test('takes addresses as pasted, and a bad one fails only itself', async () => {
    const org = await createOrganization(app);
    const { owner, roleIds } = org;
    const [one, two] = [address(), address()];
    const pasted = [` ${one.toUpperCase()}\r`, 'no address', one, owner.email, '', `\u00a0${two}`];
    const invitation = {
      inviterName: owner.name,
      createdAt: expect.any(String),
      roles: [{ name: 'member' }],
    };
    const refused = (email, errorCode, words) => ({
      email,
      errorCode,
      message: expect.stringContaining(words),
      invitation: null,
    });
    expect(await inviteMany(owner.api, pasted, [roleIds.member])).toMatchObject([
      { email: one, errorCode: null, message: null, invitation: { ...invitation, email: one } },
      refused('no address', 'BAD_USER_INPUT', 'email address'),
      refused(one, 'CONFLICT', 'pending invitation'),
      refused(owner.email, 'CONFLICT', 'member already'),
      refused('', 'BAD_USER_INPUT', 'email address'),
      { email: two, errorCode: null, message: null, invitation: { ...invitation, email: two } },
    ]);
    await Promise.all([mail.next(one), mail.next(two)]);
    expect(await stored(org)).toMatchObject([{ email: one }, { email: two }]);
  });

  test('an address that is over its rate limit leaves nothing behind', async () => {
    const org = await createOrganization(app);
    const [pestered, other] = [address(), address()];
    for (let sent = 0; sent < 10; sent += 1) {
      await org.owner.api.request(team.REVOKE, {
        id: await team.invite(org.owner.api, [], pestered),
      });
    }
    expect(await inviteMany(org.owner.api, [pestered, other])).toMatchObject([
      { errorCode: 'RATE_LIMITED', retryAfter: expect.any(Number) },
      { errorCode: null },
    ]);
    expect(await stored(org, `status = 'PENDING'`)).toMatchObject([{ email: other }]);
  });

  test('takes 100, and refuses more, or a role that the caller may not give, as a whole', async () => {
    const org = await createOrganization(app, { admin: ['admin'] });
    const { api } = org.admin;
    const emails = Array.from({ length: 101 }, address);
    expect((await api.refusal(INVITE_MANY, { emails, roleIds: [] })).fields).toMatchObject([
      { field: 'emails', reason: 'TOO_MANY' },
    ]);
    expect(
      await api.refusal(INVITE_MANY, { emails: [address()], roleIds: [org.roleIds.owner] }),
    ).toMatchObject({
      code: 'FORBIDDEN',
      requiredScopes: expect.arrayContaining(['delete:organization']),
    });
    expect(await stored(org)).toEqual([]);
    await inviteMany(api, emails.slice(1));
    expect(await stored(org)).toHaveLength(100);
  });
});

test('a link shows its invitation without a token, for as long as it is pending', async () => {
  const { owner, name, roleIds } = await createOrganization(app);
  const email = address();
  const id = await team.invite(owner.api, [roleIds.member], email);
  const { token } = await mail.next(email);
  const preview = async () => (await app.api().request(PREVIEW, { token })).invitationPreview;
  expect(await preview()).toEqual({
    organizationName: name,
    inviterName: owner.name,
    email,
    roleNames: ['member'],
    expiresAt: expect.any(String),
  });
  for (const change of [
    `expires_at = now()`,
    `expires_at = now() + '1 day', status = 'REVOKED'`,
    `status = 'ACCEPTED'`,
  ]) {
    await app.sql(`UPDATE invitations SET ${change} WHERE id = $1`, [id]);
    expect(await preview()).toBeNull();
  }
});

test("a machine's invitation has its name, until it is deleted", async () => {
  const org = await createOrganization(app);
  const client = await team.createClient(org.owner.api, [org.roleIds.admin]);
  await team.invite(await team.asClient(app, client, org), []);
  const senders = async () =>
    (await org.owner.api.request('{ organization { invitations { nodes { inviterName } } } }'))
      .organization.invitations.nodes;
  expect(await senders()).toEqual([{ inviterName: 'Job' }]);
  await org.owner.api.request(team.DELETE_CLIENT, { id: client.id });
  expect(await senders()).toEqual([{ inviterName: null }]);
});

test.each([
  ['removal', undefined, 2],
  ['demotion to member', ['member'], 2],
  ['demotion to admin', ['admin'], 1],
  ['demotion to admin and billing', ['admin', 'billing'], 0],
])('invitationsAtStake lists just what a %s then revokes', async (_change, names, count) => {
  const org = await createOrganization(app, { ada: ['owner'] });
  const { owner, ada } = org;
  await team.invite(owner.api, [org.roleIds.owner]);
  await team.invite(ada.api, [org.roleIds.billing]);
  await team.invite(ada.api, [org.roleIds.member]);
  const roleIds = names?.map((name) => org.roleIds[name]);

  const { organization } = await owner.api.request(AT_STAKE, { id: ada.memberId, roleIds });
  const { nodes, totalCount } = organization.member.invitationsAtStake;
  expect([totalCount, await stored(org, `status = 'REVOKED'`)]).toEqual([count, []]);
  if (roleIds) await team.setRoles(owner.api, ada, roleIds);
  else await owner.api.request(team.REMOVE_MEMBER, { memberId: ada.memberId });
  expect(await stored(org, `status = 'REVOKED'`)).toMatchObject(nodes);
});
