import { setAddress } from '../../../src/features/accounts/email-change.service.ts';
import * as features from '../../../src/features/index.ts';
import { inTransaction, SYSTEM } from '../../../src/platform/index.ts';
import { newAddress } from '../../support/account-flows.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { beginSignIn } from '../../support/oauth.ts';
import { DELETE_ORGANIZATION, restore } from '../../support/team-operations.ts';
import { addVerifiedDomain, VERIFY_DOMAIN } from '../domains/operations.ts';
import { useOidcWorld, viewerOf } from './oidc-world.ts';
import { setOut } from './operations.ts';

const { app, dns, mail, createCustomer, createEmployee, signOn } = useOidcWorld();

const restoredMail = ({ owner, name }) => mail.about(owner.email, `“${name}” was restored`);

test('a deletion ends confined sign-ins for good, and people are who they were after a restore', async () => {
  const customer = await createCustomer();
  const person = customer.person();
  const session = await signOn(customer, person);
  const before = await viewerOf(session);

  await customer.owner.api.request(DELETE_ORGANIZATION);
  expect((await session.refresh()).body.error).toBe('invalid_grant');
  expect((await setOut(app, customer.connection)).page.leftFor).toBeUndefined();

  await restore(customer);
  expect((await restoredMail(customer)).text).toContain(
    `Verify your domains again: ${customer.domain.name}.`,
  );
  await customer.owner.api.request(VERIFY_DOMAIN, { id: customer.domain.id });
  expect((await beginSignIn(app, { browser: session.browser })).page.leftFor).toBeUndefined();
  expect(await viewerOf(await signOn(customer, person))).toEqual(before);
});

test('a sign-on that finishes after the deletion does not come to life with a restore', async () => {
  const customer = await createCustomer();
  await signOn(customer, customer.person());
  const confined = () =>
    app.sql('SELECT to_json(s) AS row FROM sign_ins s WHERE confined_to = $1', [customer.id]);
  const [{ row }] = await confined();
  await customer.owner.api.request(DELETE_ORGANIZATION);
  // Stands in for one that committed a moment too late for the deletion to see it.
  await app.sql('INSERT INTO sign_ins SELECT * FROM json_populate_record(NULL::sign_ins, $1)', [
    row,
  ]);
  await restore(customer);
  expect(await confined()).toEqual([]);
});

test('required sign-on keeps out a password through a deletion, and a move to another address', async () => {
  const customer = await createCustomer();
  const [stays, moves] = [
    await createEmployee(customer, ['admin']),
    await createEmployee(customer, ['admin']),
  ];
  await app.sql('UPDATE sso_connections SET is_required = true WHERE id = $1', [
    customer.connection.id,
  ]);
  const tokenOf = async ({ session }) =>
    (await session.refresh({ organization_id: customer.id })).body;
  await customer.owner.api.request(DELETE_ORGANIZATION);
  await inTransaction(app.platform, { author: SYSTEM }, (ctx) =>
    setAddress(ctx, moves.id, newAddress()),
  );

  await restore(customer);

  expect((await tokenOf(stays)).error_description).toMatch(/^SSO_REQUIRED/);
  expect(await app.sql('SELECT FROM members WHERE user_id = $1', [moves.id])).toEqual([]);
});

test('its domain is free at once, and a restore does not take it back', async () => {
  const [customer, other] = [await createCustomer(), await createOrganization(app)];
  await customer.owner.api.request(DELETE_ORGANIZATION);
  await addVerifiedDomain(dns, other.owner.api, customer.domain.name);

  await restore(customer);

  const verified =
    'SELECT organization_id AS id FROM email_domains WHERE name = $1 AND is_verified';
  expect(await app.sql(verified, [customer.domain.name])).toEqual([{ id: other.id }]);
});

if ('scim' in features) {
  test('its directory is refused meanwhile, and can catch up on a leaver afterwards', async () => {
    const { activeIs, createDirectory, patchOf, pathOf } = await import('../scim/operations.ts');
    const customer = await createCustomer();
    const scim = await createDirectory(customer.owner.api, [customer.roleIds.member]);
    const leaver = await scim.request('POST', '/Users', { userName: customer.domain.address() });
    const deactivation = ['PATCH', pathOf(leaver), patchOf(activeIs(false))];

    await customer.owner.api.request(DELETE_ORGANIZATION);
    expect((await scim.attempt(...deactivation)).status).toBe(403);
    await restore(customer);

    expect((await restoredMail(customer)).text).toContain(
      'people who have left may still be members',
    );
    const count = async () =>
      (await customer.owner.api.request('{ organization { memberCount } }')).organization
        .memberCount;
    expect(await count()).toBe(2);
    await scim.request(...deactivation);
    expect(await count()).toBe(1);
  });
}
