import { signUp } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { createOrganization, createUser, DEMO_STAFF } from '../support/fixtures.ts';
import { signIn } from '../support/oauth.ts';
import {
  CREATE_CLIENT,
  CREATE_ORGANIZATION,
  createClient,
  DELETE_ORGANIZATION,
} from '../support/team-operations.ts';

const app = useApp({ env: { WORKER: 'off' } });

const SET_QUOTA = `mutation ($name: String!, $limit: Int, $userId: ID, $organizationId: ID) {
  setQuota(name: $name, limit: $limit, userId: $userId, organizationId: $organizationId) { limit used }
}`;
const QUOTAS = 'query ($userId: ID) { quotas(userId: $userId) { name limit used } }';
const input = { name: 'Acme' };

let operator;
beforeAll(async () => (operator = await (await signIn(app, DEMO_STAFF)).account()));
const setQuota = async (variables) => (await operator.request(SET_QUOTA, variables)).setQuota;
const found = async (api) =>
  (await api.request(CREATE_ORGANIZATION, { input })).createOrganization.id;

test('an unverified user gets 10 organizations, even by asking for 15 at once', async () => {
  const { email, session } = await signUp(app);
  const api = await session.account();
  const answers = await Promise.all(
    Array.from({ length: 15 }, () => api.attempt(CREATE_ORGANIZATION, { input })),
  );
  expect(answers.flatMap(({ errors = [] }) => errors.map(({ message }) => message))).toEqual(
    Array(5).fill('You can have at most 10 organizations until you verify your address.'),
  );
  await app.sql('UPDATE users SET email_verified = true WHERE email = $1', [email]);
  await found(api);
});

test("an operator raises and lowers a user's quota, and what is over it stays", async () => {
  const [{ id: userId, session }, other] = [await createUser(app), await createUser(app)];
  const api = await session.account();
  const ids = [await found(api), await found(api)];
  const name = 'organizations';
  expect((await operator.request(QUOTAS, { userId })).quotas).toContainEqual({
    name,
    limit: 200,
    used: 2,
  });

  expect(await setQuota({ name, userId, limit: 1 })).toEqual({ limit: 1, used: 2 });
  expect(await api.refusal(CREATE_ORGANIZATION, { input })).toMatchObject({
    code: 'CONFLICT',
    message: 'You can have at most 1 organizations that you created.',
  });
  expect((await api.request('{ organizations { totalCount } }')).organizations.totalCount).toBe(2);
  await found(await other.session.account());

  await setQuota({ name, userId, limit: 2 });
  await (await session.organization(ids[0])).request(DELETE_ORGANIZATION);
  await found(api);
  expect(await setQuota({ name, userId })).toEqual({ limit: 200, used: 2 });
});

test("an organization's own limit goes before the one for everyone", async () => {
  const [ours, theirs] = [await createOrganization(app), await createOrganization(app)];
  const name = 'machine_clients';
  expect(await setQuota({ name, organizationId: ours.id })).toEqual({ limit: 100, used: 0 });
  await setQuota({ name, limit: 0 });
  await setQuota({ name, organizationId: ours.id, limit: 1 });
  await createClient(ours.owner.api, []);
  for (const [{ owner }, most] of [
    [ours, 1],
    [theirs, 0],
  ]) {
    expect(
      await owner.api.refusal(CREATE_CLIENT, { input: { name: 'Job', roleIds: [] } }),
    ).toMatchObject({
      code: 'CONFLICT',
      message: `An organization can have at most ${most} machine clients of its own.`,
    });
  }
  await setQuota({ name });
  await createClient(theirs.owner.api, []);
});

test('a quota that does not exist or does not fit is refused', async () => {
  const { id: userId } = await createUser(app);
  for (const [variables, field] of [
    [{ name: 'nothing' }, 'name'],
    [{ name: 'machine_clients', userId }, 'userId'],
    [{ name: 'organizations', limit: -1 }, 'limit'],
  ]) {
    expect(await operator.refusal(SET_QUOTA, variables)).toMatchObject({
      code: 'BAD_USER_INPUT',
      field,
    });
  }
});
