import { createUser } from '../../support/fixtures.ts';
import { signIn } from '../../support/oauth.ts';
import { invite } from '../../support/team-operations.ts';
import { rolesOf, SET_AUTO_JOIN } from '../domains/operations.ts';
import { activeIs, createDirectory } from '../scim/operations.ts';
import { useOidcWorld } from '../sso/oidc-world.ts';
import { causeOn, readConnection } from '../sso/operations.ts';
import { planOf, useSetPlan } from './operations.ts';

describe('seats on the other ways in', () => {
  const { app, createCustomer, attempt, signOn } = useOidcWorld();
  const setPlan = useSetPlan(app);

  async function createCustomerWith(seats) {
    const acme = await createCustomer();
    await setPlan(acme, 'free', seats);
    await acme.owner.api.request(SET_AUTO_JOIN, {
      id: acme.domain.id,
      roleIds: [acme.roleIds.member],
    });
    return { ...acme, scim: await createDirectory(acme.owner.api, [acme.roleIds.member]) };
  }

  test('without a free seat, a user of the domain signs in, and joins once there is one', async () => {
    const acme = await createCustomerWith(1);
    const user = await createUser(app, { email: acme.domain.address() });
    expect(await rolesOf(acme, user.email)).toBeUndefined();
    await setPlan(acme, 'free', 2);
    await signIn(app, user);
    expect(await rolesOf(acme, user.email)).toEqual(['member']);
  });

  test('sign-on refuses a newcomer with the cause, and lets members in', async () => {
    const acme = await createCustomerWith(2);
    const [first, second] = [acme.person(), acme.person()];
    await signOn(acme, first);
    const { page } = await attempt(acme, second);
    expect([page.status, causeOn(page)]).toEqual([403, expect.stringMatching(/^PLAN_LIMIT: /)]);
    expect(page.dom.querySelector('[role=alert]').text).toMatch('has no free seat');
    expect((await readConnection(acme, acme.connection)).lastError).toMatch('2 of 2 are taken');
    expect(await app.sql('SELECT FROM users WHERE email = $1', [second.email])).toEqual([]);
    const { organization } = await acme.owner.api.request(
      '{ organization { auditLog(action: "sso_connection.sign_in_failed") { nodes { changes } } } }',
    );
    expect(organization.auditLog.nodes).toMatchObject([
      { changes: { cause: 'no_free_seat', email: second.email } },
    ]);
    await (await signOn(acme, first)).organization(acme.id);
  });

  test('a directory is refused a new or reactivated user, and deactivating one frees a seat', async () => {
    const { scim, domain } = await createCustomerWith(2);
    const full = { status: 403, detail: expect.stringMatching(/^PLAN_LIMIT: /) };
    const first = await scim.createUser(domain.address());
    const userName = domain.address();
    expect(await scim.refusal('POST', '/Users', { userName })).toMatchObject(full);
    await scim.setActive(first, false);
    await scim.createUser(userName);
    expect(await scim.refusedPatch(first, activeIs(true))).toMatchObject(full);
    expect((await scim.read(first)).active).toBe(false);
  });

  test('someone who was invited comes in by any way on that seat', async () => {
    const acme = await createCustomerWith(4);
    const people = [1, 2, 3].map(() => acme.person());
    for (const { email } of people) await invite(acme.owner.api, [acme.roleIds.member], email);
    await signOn(acme, people[0]);
    await acme.scim.createUser(people[1].email);
    await createUser(app, { email: people[2].email });
    for (const { email } of people) expect(await rolesOf(acme, email)).toEqual(['member']);
    expect((await planOf(acme)).seatsUsed).toBe(4);
  });

  test('the limit holds when all ways in race', async () => {
    const acme = await createCustomerWith(3);
    const { api } = acme.owner;
    await Promise.allSettled(
      [1, 2].flatMap(() => [
        attempt(acme, acme.person()),
        acme.scim.attempt('POST', '/Users', { userName: acme.domain.address() }),
        createUser(app, { email: acme.domain.address() }),
        invite(api, [acme.roleIds.member]),
      ]),
    );
    expect((await planOf(acme)).seatsUsed).toBe(3);
  });
});
