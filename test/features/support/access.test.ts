import { readFileSync } from 'node:fs';
import { decodeJwt } from 'jose';
import { variablesFor } from '../../generated/arguments.ts';
import { routes } from '../../generated/routes.ts';
import { createTenant, useQuietApp } from '../../generated/tenant.ts';
import { exchange, importExchangingApp, operatorApi } from '../../issuer/grants.ts';
import { NOT_IN_ORGANIZATION, ORGANIZATION, userGrants } from '../../issuer/grants.ts';
import { createUser, ORG_1, templateRoleIds } from '../../support/fixtures.ts';
import { UPDATE_ORGANIZATION } from '../../support/team-operations.ts';

const app = useQuietApp();
const GRANT = `mutation ($input: GrantSupportAccessInput!) {
  grantSupportAccess(input: $input) { id }
}`;
const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();
let customer, operator, client;

beforeAll(async () => {
  customer = { ...(await createTenant(app)), roleIds: await templateRoleIds(app) };
  operator = await operatorApi(app);
  client = await importExchangingApp(app);
});

const inputFor = (user, role) => ({
  organizationId: customer.id,
  userId: user.id,
  roleIds: [customer.roleIds[role]],
  reason: 'Ticket 12',
  expiresAt: inMinutes(5),
});

/** A new member of staff with that role at the customer's, and both ways to a token. */
async function supporter(role) {
  const user = await createUser(app);
  const input = inputFor(user, role);
  const { grantSupportAccess } = await operator.request(GRANT, { input });
  const { config, account, refresh } = await userGrants(app, user, { client });
  const ways = [
    async (organization_id) => exchange(config, await account(), { organization_id }),
    (organization_id) => refresh({ organization_id }),
  ];
  const api = app.api((await ways[0](customer.id)).access_token);
  return { ...user, grant: { ...input, ...grantSupportAccess }, ways, api };
}

test("the token is marked, holds the grant's roles there only, and ends with it", async () => {
  const { grant, ways } = await supporter('member');
  const { templateRoles } = await operator.request('{ templateRoles { name permissions } }');
  const { permissions } = templateRoles.find(({ name }) => name === 'member');
  for (const fetchToken of ways) {
    const claims = decodeJwt((await fetchToken(customer.id)).access_token);
    expect(claims).toMatchObject({
      support: true,
      organization_id: customer.id,
      exp: Math.floor(Date.parse(grant.expiresAt) / 1000),
    });
    expect(claims.scope.split(' ').sort()).toEqual(permissions.toSorted());
    await expect(fetchToken(ORG_1)).rejects.toMatchObject(NOT_IN_ORGANIZATION);
  }
});

test('the customer sees the grant and each action under it, but no new member', async () => {
  const { id, email, grant, api } = await supporter('admin');
  await api.request(UPDATE_ORGANIZATION, { input: { description: 'Repaired' } });
  const { organization } = await customer.owner.api.request(`{ organization {
    members { nodes { user { email } } }
    auditLog(first: 2) { nodes { action actorId targetId supportAccessId changes } }
  } }`);
  expect(organization.auditLog.nodes).toMatchObject([
    { action: 'organization.updated', actorId: id, supportAccessId: grant.id },
    { action: 'support_access.granted', targetId: grant.id, changes: { reason: 'Ticket 12' } },
  ]);
  expect(organization.members.nodes).toContainEqual({ user: { email: customer.owner.email } });
  expect(organization.members.nodes).not.toContainEqual({ user: { email } });
});

test("with the owner role, support access sees the organization's lists as the owner does", async () => {
  const { api } = await supporter('owner');
  const lists = routes.filter(
    ({ name, field }) =>
      /^Query\.organization\.\w+$/.test(name) && /Connection!?$/.test(String(field.type)),
  );
  expect(lists.map(({ field }) => field.name)).toContain('machineClients');
  for (const route of lists) {
    const request = [route.document('totalCount'), variablesFor(route, customer)];
    expect(await api.request(...request)).toEqual(await customer.owner.api.request(...request));
  }
});

describe('even with the owner role, support access cannot call', () => {
  const schema = readFileSync('schema.graphql', 'utf8');
  // By name too, so that a mutation which lacks the directive fails here.
  const ABOUT_ACCESS = /^Mutation\..*(Member|Role|Invitation|MachineClient|Webhook)/;
  const isMarked = (route) =>
    new RegExp(`^  ${route.field.name}\\b.*@changesAccess`, 'm').test(schema) ||
    ABOUT_ACCESS.test(route.name);
  let api;

  beforeAll(async () => ({ api } = await supporter('owner')));

  test.each(routes.filter((route) => route.needs.has('requiresOrgScope') && isMarked(route)))(
    '$name',
    async (route) => {
      const refusal = await api.refusal(route.document(), variablesFor(route, customer));
      expect(refusal).toMatchObject({
        code: 'FORBIDDEN',
        message: 'Support access cannot change who has access to the organization.',
      });
    },
  );
});

test.each([
  ['is revoked', (id) => operator.request(`mutation { revokeSupportAccess(id: "${id}") { id } }`)],
  ['expires', (id) => app.sql('UPDATE support_access SET expires_at = now() WHERE id = $1', [id])],
])('when the grant %s, its token stops and no other is issued', async (_, end) => {
  const { grant, api, ways } = await supporter('member');
  await api.request(ORGANIZATION);
  await end(grant.id);
  expect(await api.refusal(ORGANIZATION)).toMatchObject({ code: 'FORBIDDEN' });
  for (const fetchToken of ways) {
    await expect(fetchToken(customer.id)).rejects.toMatchObject(NOT_IN_ORGANIZATION);
  }
});

test.each([
  ['no reason', { reason: ' ' }, /reason/],
  ['no roles', { roleIds: [] }, /roleIds/],
  ['an expiry in the past', { expiresAt: inMinutes(-1) }, /next 30 days/],
  ['an expiry in 31 days', { expiresAt: inMinutes(31 * 24 * 60) }, /next 30 days/],
])('a grant with %s is refused', async (_, fields, problem) => {
  const input = { ...inputFor(customer.guest, 'member'), ...fields };
  const refusal = await operator.refusal(GRANT, { input });
  expect(refusal.code).toBe('BAD_USER_INPUT');
  expect(refusal.message).toMatch(problem);
});

test('support access is not given the answer that its user once got as a member', async () => {
  const user = await createUser(app);
  async function send() {
    const { token } = await user.session.organization(customer.id);
    const api = app.api(token, { 'idempotency-key': 'once' });
    return (await api.attempt(UPDATE_ORGANIZATION, { input: { description: 'Once' } })).status;
  }
  await customer.addMember(user.email, ['admin']);
  expect(await send()).toBe(200);
  await app.sql('DELETE FROM members WHERE user_id = $1', [user.id]);
  await operator.request(GRANT, { input: inputFor(user, 'admin') });
  expect(await send()).toBe(403);
});
