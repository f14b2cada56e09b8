import { operatorApi } from '../../issuer/grants.ts';
import { useApp } from '../../support/app.ts';
import { describeEachKind, describeWith } from '../../support/delegate-kinds.ts';
import { askConsent, CREATE_KEY, MEMBERS, registeredApp } from '../../support/delegates.ts';
import { createOrganization } from '../../support/fixtures.ts';

const app = useApp();

/** A customer, and a `supporter` who is an admin there and owns the organization `home`. */
async function setUp() {
  const [customer, home] = [await createOrganization(app), await createOrganization(app)];
  const input = {
    organizationId: customer.id,
    userId: home.owner.id,
    roleIds: [customer.roleIds.admin],
    reason: 'Ticket 12',
    expiresAt: new Date(Date.now() + 300_000),
  };
  const operator = await operatorApi(app);
  await operator.request(
    'mutation ($input: GrantSupportAccessInput!) { grantSupportAccess(input: $input) { id } }',
    { input },
  );
  const api = await home.owner.session.organization(customer.id);
  await api.request(MEMBERS);
  return { customer, home, supporter: { ...home.owner, api } };
}

const REFUSAL = 'Support access cannot change who has access to the organization.';

describeEachKind(({ make, END }) => {
  test('cannot be ended by support access', async () => {
    const { customer, supporter } = await setUp();
    const { id } = await make(app, customer.owner, customer);
    expect((await supporter.api.refusal(END, { id })).message).toBe(REFUSAL);
  });
});

describeWith('accessKeys')('support access', () => {
  test('makes no key', async () => {
    const { supporter } = await setUp();
    const input = { name: 'Script', permissions: [] };
    expect((await supporter.api.refusal(CREATE_KEY, { input })).message).toBe(REFUSAL);
  });
});

describeWith('outsideApps')('support access', () => {
  test('connects no app, and passes to none that is connected elsewhere', async () => {
    const { customer, home, supporter } = await setUp();
    const { page, redeem } = await askConsent(app, supporter, await registeredApp(app));
    expect((await page.submit({ organization_id: customer.id })).problem).toBe(
      'Choose one of your organizations.',
    );
    const session = await redeem(await page.submit({ organization_id: home.id }));
    expect((await session.refresh({ organization_id: customer.id })).body.error).toBe(
      'access_denied',
    );
  });
});
