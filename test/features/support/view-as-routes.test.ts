import { operatorApi } from '../../issuer/grants.ts';
import { useApp } from '../../support/app.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';

const open = { permissions: [], handle: async () => ({ hasRun: true }) };
const routes = [
  ...['GET', 'POST', 'PUT', 'PATCH', 'DELETE'].map((method) => ({
    ...open,
    method,
    path: '/note',
  })),
  { ...open, method: 'POST', path: '/upload', multipart: true, bodyLimit: 1_000 },
];
const app = useApp({ extraFeatures: [{ routes }] });

test("viewing as a member, only a fork's GET routes answer", async () => {
  const [{ id, owner }, staff] = [await createOrganization(app), await createUser(app)];
  const input = {
    organizationId: id,
    userId: staff.id,
    asMemberId: owner.memberId,
    roleIds: [],
    reason: 'Ticket 12',
    expiresAt: new Date(Date.now() + 300_000),
  };
  await (
    await operatorApi(app)
  ).request(
    'mutation ($input: GrantSupportAccessInput!) { grantSupportAccess(input: $input) { id } }',
    { input },
  );
  const { token } = await staff.session.organization(id);
  for (const { method, path, multipart } of routes) {
    const headers = { authorization: `Bearer ${token}` };
    const response = await fetch(app.url + path, {
      method,
      headers,
      body: multipart && new FormData(),
    });
    expect(await response.text()).toContain(method === 'GET' ? 'hasRun' : 'allows no change');
  }
});
