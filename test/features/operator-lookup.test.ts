import { randomUUID } from 'node:crypto';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { DELETE_ORGANIZATION } from '../support/team-operations.ts';
import { addTo, operatorApi } from '../issuer/grants.ts';
import { useApp } from '../support/app.ts';

const app = useApp();
let operator, acme, other, ada;

beforeAll(async () => {
  operator = await operatorApi(app);
  [acme, other] = [
    await createOrganization(app, { ada: ['admin', 'billing'] }),
    await createOrganization(app),
  ];
  ({ ada } = acme);
});

test("an organization is found by a member's whole address, in any letter case", async () => {
  const query = `query ($search: String) { allOrganizations(search: $search) { totalCount nodes { id } } }`;
  const find = async (search) => (await operator.request(query, { search })).allOrganizations;
  expect(await find(` ${ada.email.toUpperCase()} `)).toEqual({
    totalCount: 1,
    nodes: [{ id: acme.id }],
  });
  expect((await find((await createUser(app)).email)).nodes).toEqual([]);
  expect((await find(other.slug)).nodes).toEqual([{ id: other.id }]);
});

test("an organization's members can be paged and searched, and no neighbour's show", async () => {
  const query = `query ($id: ID!, $search: String, $after: String) {
    membershipsOf(organizationId: $id, search: $search, first: 1, after: $after) {
      totalCount pageInfo { endCursor } nodes { memberId email roleNames }
    }
  }`;
  const list = async (args) =>
    (await operator.request(query, { id: acme.id, ...args })).membershipsOf;
  const first = await list();
  const second = await list({ after: first.pageInfo.endCursor });
  expect(first.totalCount).toBe(2);
  expect([...first.nodes, ...second.nodes].map(({ email }) => email).sort()).toEqual(
    [ada.email, acme.owner.email].sort(),
  );
  expect((await list({ search: ada.email })).nodes).toEqual([
    { memberId: ada.memberId, email: ada.email, roleNames: ['admin', 'billing'] },
  ]);
  expect((await list({ search: other.owner.email })).totalCount).toBe(0);
  for (const id of [randomUUID(), 'nonsense'])
    expect((await operator.refusal(query, { id })).code).toBe('NOT_FOUND');
});

test("a user's memberships say what state each organization is in", async () => {
  const query = `query ($search: String) { allUsers(search: $search) {
    nodes { memberships { organizationName organizationState roleNames } }
  } }`;
  await addTo(app, other, { members: [{ email: ada.email, roles: ['member'] }] });
  async function expectOther(organizationState) {
    const { allUsers } = await operator.request(query, { search: ada.id });
    expect(allUsers.nodes[0].memberships).toEqual([
      { organizationName: acme.name, organizationState: 'OPEN', roleNames: ['admin', 'billing'] },
      { organizationName: other.name, organizationState, roleNames: ['member'] },
    ]);
  }
  await operator.request(
    `mutation { suspendOrganization(id: "${other.id}", reason: "Spam") { id } }`,
  );
  await expectOther('SUSPENDED');
  await operator.request(`mutation { reinstateOrganization(id: "${other.id}") { id } }`);

  // As a takeover of its founder's account leaves it.
  await app.sql('INSERT INTO organization_founders VALUES ($1, $2)', [other.id, other.owner.id]);
  await app.sql('UPDATE organizations SET closed_at = now() WHERE id = $1', [other.id]);
  await expectOther('HELD');
  await operator.request(`mutation { releaseHeldOrganization(id: "${other.id}") }`);

  await other.owner.api.request(DELETE_ORGANIZATION);
  await expectOther('DELETED');
});
