import { decodeJwt } from 'jose';
import { useFingerprint } from '../../../testing/generated/fingerprint.ts';
import { variablesFor } from '../../generated/arguments.ts';
import { routes } from '../../generated/routes.ts';
import { addOutsider, call, createTenant, useQuietApp } from '../../generated/tenant.ts';
import { exchange, importExchangingApp, operatorApi } from '../../issuer/grants.ts';
import { NOT_IN_ORGANIZATION, ORGANIZATION, userGrants } from '../../issuer/grants.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { useSockets } from '../../support/socket.ts';
import { REMOVE_MEMBER, UPDATE_ORGANIZATION } from '../../support/team-operations.ts';

const app = useQuietApp();
const fingerprint = useFingerprint(app);
const { connect, follow } = useSockets();
const GRANT = `mutation ($input: GrantSupportAccessInput!) {
  grantSupportAccess(input: $input) { id asMemberId asMemberName userEmail expiresAt }
}`;
const READ_ONLY = { code: 'FORBIDDEN', message: 'Viewing as a member allows no change.' };
const REPORTS = 'urn:example:reports';
let customer, neighbour, operator, staff, grants;

beforeAll(async () => {
  [customer, neighbour] = [await createTenant(app), await createOrganization(app)];
  [operator, staff] = [await operatorApi(app), await createUser(app)];
  await operator.request(
    `mutation { createApiResource(input: { indicator: "${REPORTS}", name: "Reports" }) { name } }`,
  );
  const client = await importExchangingApp(app);
  grants = await userGrants(app, staff, { client, resources: [REPORTS] });
});
afterEach(() => app.sql('DELETE FROM support_access WHERE user_id = $1', [staff.id]));

const inputWith = (fields) => ({
  organizationId: customer.id,
  userId: staff.id,
  roleIds: [],
  reason: 'Ticket 12',
  expiresAt: new Date(Date.now() + 300_000),
  ...fields,
});

async function grant(fields) {
  const { grantSupportAccess } = await operator.request(GRANT, { input: inputWith(fields) });
  return { ...grantSupportAccess, api: await staff.session.organization(customer.id) };
}
const viewAs = ({ memberId }) => grant({ asMemberId: memberId });

test('every mutation in the schema is refused, even as the owner', async () => {
  const { api } = await viewAs(customer.owner);
  const mutations = routes.filter(({ isMutation, steps }) => isMutation && steps.length === 1);
  expect(mutations.length).toBeGreaterThan(80);
  const before = await fingerprint();
  for (const route of mutations) {
    const refusal = await api.refusal(route.document(), variablesFor(route, customer));
    expect([route.name, refusal]).toMatchObject([route.name, READ_ONLY]);
  }
  const overSocket = connect(app, api.token).client.iterate({
    query: UPDATE_ORGANIZATION,
    variables: { input: { name: 'Changed' } },
  });
  expect((await overSocket.next()).value.errors).toMatchObject([{ message: READ_ONLY.message }]);
  expect(await fingerprint()).toEqual(before);
});

test("it shows what the member sees, and follows the member's access", async () => {
  const member = await addOutsider(customer);
  const { api } = await viewAs(member);
  const lists = routes.filter(
    ({ name, field }) =>
      /^Query\.organization\.\w+$/.test(name) && /Connection!?$/.test(String(field.type)),
  );
  const seenBy = async (caller) => ({
    lists: await Promise.all(lists.map((it) => call(caller, it, variablesFor(it, customer)))),
    ...(await caller.request('{ organization { viewerPermissions viewerMember { id isGuest } } }')),
  });
  const asMember = await seenBy(member.api);
  expect(await seenBy(api)).toEqual(asMember);

  await app.sql('UPDATE members SET tenantry_is_guest = true WHERE id = $1', [member.memberId]);
  const asGuest = await seenBy(member.api);
  expect(asGuest.lists).not.toEqual(asMember.lists);
  expect(await seenBy(api)).toEqual(asGuest);
  expect(await api.request('{ viewer { id } }')).toEqual({ viewer: { id: staff.id } });

  const subscription = await follow(app, api);
  await customer.owner.api.request(REMOVE_MEMBER, { memberId: member.memberId });
  expect((await subscription.ending()).code).toBe('FORBIDDEN');
  expect((await api.refusal(ORGANIZATION)).code).toBe('FORBIDDEN');
  await expect(grants.refresh({ organization_id: customer.id })).rejects.toMatchObject(
    NOT_IN_ORGANIZATION,
  );
});

test('other services get only read permissions, and no other token comes of it', async () => {
  await viewAs(customer.owner);
  const organization_id = customer.id;
  const token = await grants.refresh({ organization_id });
  const scopes = decodeJwt(token.access_token).scope.split(' ');
  expect(scopes).toContain('read:members');
  expect(scopes.filter((name) => !name.startsWith('read:'))).toEqual([]);
  const onlyViews = { error_description: expect.stringMatching(/^viewing as a member/) };
  await expect(exchange(grants.config, token)).rejects.toMatchObject(onlyViews);
  await expect(grants.refresh({ organization_id, resource: REPORTS })).rejects.toMatchObject(
    onlyViews,
  );

  const BILLING = '{ organization { billingEmail } }';
  await app.api(token.access_token).request(BILLING);
  const narrow = await staff.session.organization(customer.id, 'read:members');
  expect((await narrow.refusal(BILLING)).requiredScopes).toEqual(['manage:billing']);
});

test("an app finds the organization and the banner's facts, and the customer's log has them", async () => {
  const account = await staff.session.account();
  const bySlug = async ({ slug }) =>
    (await account.request(`{ organizationBySlug(slug: "${slug}") { id } }`)).organizationBySlug;
  expect(await bySlug(customer)).toBeNull();
  const { api, ...granted } = await viewAs(customer.owner);
  expect([await bySlug(customer), await bySlug(neighbour)]).toEqual([{ id: customer.id }, null]);

  const BANNER = `{ organization { viewerSupportAccess { id asMemberId asMemberName userEmail expiresAt } } }`;
  const viewed = { asMemberId: customer.owner.memberId, asMemberName: customer.owner.name };
  expect(granted).toMatchObject({ ...viewed, userEmail: staff.email });
  expect((await api.request(BANNER)).organization.viewerSupportAccess).toEqual(granted);
  expect((await customer.owner.api.request(BANNER)).organization.viewerSupportAccess).toBeNull();
  const { organization } = await customer.owner.api.request(
    '{ organization { auditLog(first: 1) { nodes { summary } } } }',
  );
  expect(organization.auditLog.nodes).toEqual([
    {
      summary: expect.stringContaining(
        `${staff.email}, to view as ${customer.owner.name} (${customer.owner.email}): `,
      ),
    },
  ]);
  const listed = await operator.request(`{
    ours: supportAccess(organizationId: "${customer.id}", first: 1) { nodes { id } }
    theirs: supportAccess(organizationId: "${neighbour.id}") { totalCount nodes { id } }
  }`);
  expect(listed).toEqual({
    ours: { nodes: [{ id: granted.id }] },
    theirs: { totalCount: 0, nodes: [] },
  });
});

test("it takes no roles, no neighbour's member, and no staff who are members", async () => {
  const refusalOf = (fields) =>
    operator.refusal(GRANT, {
      input: inputWith({ asMemberId: customer.owner.memberId, ...fields }),
    });
  expect(await refusalOf({ roleIds: [customer.roleId] })).toMatchObject({ field: 'roleIds' });
  expect(await refusalOf({ asMemberId: null })).toMatchObject({ field: 'roleIds' });
  for (const asMemberId of [neighbour.owner.memberId, 'nonsense'])
    expect((await refusalOf({ asMemberId })).message).toBe('Member not found.');
  expect(await refusalOf({ userId: customer.owner.id })).toMatchObject({ code: 'CONFLICT' });
});

test('of overlapping grants, each token keeps its own', async () => {
  const change = [UPDATE_ORGANIZATION, { input: { description: 'Repaired' } }];
  const viewing = await viewAs(customer.owner);
  const working = await grant({ roleIds: [neighbour.roleIds.admin] });
  await working.api.request(...change);
  expect(await viewing.api.refusal(...change)).toMatchObject(READ_ONLY);
});

test('support access works in a suspended organization, also for staff who are members', async () => {
  const { id, owner, roleIds } = neighbour;
  await operator.request(`mutation { suspendOrganization(id: "${id}", reason: "Spam") { id } }`);
  for (const [user, fields] of [
    [staff, { asMemberId: owner.memberId }],
    [owner, { roleIds: [roleIds.member] }],
  ]) {
    const input = inputWith({ organizationId: id, userId: user.id, ...fields });
    await operator.request(GRANT, { input });
    const api = await user.session.organization(id);
    expect(await api.request(ORGANIZATION)).toEqual({ organization: { id } });
  }
});
