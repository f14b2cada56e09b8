import * as features from '../../../src/features/index.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { beginSignIn } from '../../support/oauth.ts';
import { DELETE_ORGANIZATION, restore } from '../../support/team-operations.ts';
import { addVerifiedDomain, VERIFY_DOMAIN } from '../domains/operations.ts';
import { useOidcWorld, viewerOf } from './oidc-world.ts';
import { setOut } from './operations.ts';

const { app, dns, mail, createCustomer, signOn } = useOidcWorld();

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
