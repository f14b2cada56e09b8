import { createUser } from '../../support/fixtures.ts';
import { beginSignIn } from '../../support/oauth.ts';
import { REMOVE_MEMBER } from '../../support/team-operations.ts';
import { eventsOf } from '../domains/operations.ts';
import { useOidcWorld, viewerOf } from './oidc-world.ts';
import { setOut } from './operations.ts';

const { app, provider, createCustomer, createEmployee, attempt, signOn } = useOidcWorld({
  RATE_LIMIT: 'on',
});

let acme, other;
beforeAll(async () => {
  [acme, other] = await Promise.all([createCustomer(), createCustomer()]);
});

const named = (more) => ({ issuer: provider.url, ...more });
const signOns = () => eventsOf(app, acme, 'sso_connection.signed_in');
const failures = async (customer = acme) =>
  (await eventsOf(app, customer, 'sso_connection.sign_in_failed')).map(({ changes }) => changes);

async function outcomesOf(userId) {
  const sql = `SELECT outcome FROM tenantry_sign_in_attempts WHERE user_id = $1 AND method = 'sso' ORDER BY id`;
  return (await app.sql(sql, [userId])).map(({ outcome }) => outcome);
}

test("each sign-on is its user's event, and a refusal names them", async () => {
  const person = acme.person();
  await signOn(acme, person);
  const { id: userId, email } = await viewerOf(await signOn(acme, person));
  const event = { actorType: 'user', actorId: userId, changes: named({ userId, email }) };
  expect(await signOns()).toEqual([event, event]);

  await app.sql('UPDATE users SET suspended_at = now() WHERE id = $1', [userId]);
  await attempt(acme, person);
  await app.sql('UPDATE users SET suspended_at = NULL WHERE id = $1', [userId]);
  const [member] = await app.sql('SELECT id FROM members WHERE user_id = $1', [userId]);
  await acme.owner.api.request(REMOVE_MEMBER, { memberId: member.id });
  await attempt(acme, person);
  expect(await failures()).toEqual(
    ['suspended', 'removed'].map((cause) => named({ cause, userId, email })),
  );
  expect(await signOns()).toHaveLength(2);
  expect(await outcomesOf(userId)).toEqual(['signed_in', 'signed_in', 'suspended', 'removed']);
  expect(await failures(other)).toEqual([]);
});

test('a sign-on that must be linked counts once the password is given', async () => {
  const { id, person, password } = await createEmployee(acme);
  const own = async () => (await signOns()).filter(({ actorId }) => actorId === id);
  const { page } = await attempt(acme, person);
  expect(await own()).toEqual([]);
  await page.submit({ password });
  expect(await own()).toHaveLength(1);
});

test("a provider that names an outsider learns nothing, and adds nothing to that account's attempts", async () => {
  const { id, email } = await createUser(app);
  await attempt(acme, acme.person({ email }));
  expect((await failures()).at(-1)).toEqual(named({ cause: 'outside_domains', email }));
  expect(await outcomesOf(id)).toEqual([]);
});

test('failures that anyone can cause are few, have no text of theirs, and crowd out no others', async () => {
  async function cancel({ connection }) {
    const { page } = await setOut(app, connection);
    const state = page.leftFor.searchParams.get('state');
    await page.browser.open(
      `${connection.callbackUrl}?state=${state}&error=access_denied&error_description=Call+us`,
    );
  }
  const denied = named({ cause: 'denied_at_provider' });
  await Promise.all(Array.from({ length: 12 }, () => cancel(other)));
  expect(await failures(other)).toEqual(Array(10).fill(denied));
  await attempt(other, other.person({ email: 'pat@elsewhere.example' }));
  expect(await failures(other)).toHaveLength(11);
  await cancel(acme);
  expect((await failures()).at(-1)).toEqual(denied);
});

test("the provider gets the typed address as login_hint, or else the app's", async () => {
  const hintOf = ({ leftFor }) => leftFor.searchParams.get('login_hint');
  const [email, parameters] = [acme.domain.address(), { login_hint: 'hinted@example.com' }];
  const { page } = await beginSignIn(app, { parameters });
  expect(hintOf(await page.submit({ email }))).toBe(email);
  const next = await page.follow('Continue with single sign-on');
  expect(hintOf(await next.submit())).toBe(email);
  expect(hintOf((await setOut(app, acme.connection, { parameters })).page)).toBe(
    parameters.login_hint,
  );
  expect(hintOf((await setOut(app, acme.connection)).page)).toBeNull();
});
