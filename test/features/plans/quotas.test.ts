import { currentOffer, definePlans } from '../../../src/features/plans/index.ts';
import { startApp, useApp } from '../../support/app.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { useSetPlan } from './operations.ts';

const offerWith = (quotas) => ({
  entitlements: [],
  plans: Object.entries(quotas).map(([id, limits]) => {
    return { id, name: id, seats: null, entitlements: [], quotas: limits };
  }),
  freePlanId: 'free',
});
definePlans(offerWith({ free: { custom_roles: 1 }, team: { custom_roles: 3 }, plain: undefined }));

const app = useApp({ env: { WORKER: 'off' } });
const setPlan = useSetPlan(app);

let made = 0;
async function addRole({ owner }) {
  const input = `{ name: "Role ${(made += 1)}", permissions: [] }`;
  const { errors } = await owner.api.attempt(`mutation { createRole(input: ${input}) { id } }`);
  return errors ? `${errors[0].extensions.code}: ${errors[0].message}` : 'added';
}
async function usageOf({ id }) {
  const query = 'query ($id: ID) { quotas(organizationId: $id) { name limit used } }';
  const { quotas } = await setPlan.api.request(query, { id });
  return quotas.find(({ name }) => name === 'custom_roles');
}
const setQuota = ({ id }, limit) =>
  setPlan.api.request(
    `mutation ($id: ID, $limit: Int) {
      setQuota(name: "custom_roles", organizationId: $id, limit: $limit) { limit }
    }`,
    { id, limit },
  );

test("the plan's limit holds in a race, and a downgrade removes nothing", async () => {
  const [ours, theirs] = [await createOrganization(app), await createOrganization(app)];
  await setPlan(ours, 'team');
  const outcomes = await Promise.all(Array.from({ length: 5 }, () => addRole(ours)));
  expect(outcomes.filter((outcome) => outcome !== 'added')).toEqual(
    Array(2).fill(expect.stringMatching(/^PLAN_LIMIT: The team plan allows at most 3 /)),
  );
  await setPlan(ours, 'free');
  expect(await usageOf(ours)).toMatchObject({ limit: 1, used: 3 });
  expect(await addRole(ours)).toContain('The free plan allows at most 1 ');
  expect(await usageOf(theirs)).toMatchObject({ limit: 200, used: 0 });
  await setPlan(ours, 'plain');
  expect([await addRole(ours), (await usageOf(ours)).limit]).toEqual(['added', 200]);
});

test("an operator's limits go before the plan's, until they are removed", async () => {
  const ours = await createOrganization(app);
  await setPlan(ours, 'free');
  await setQuota({}, 0);
  expect(await addRole(ours)).toMatch(/^CONFLICT: .* at most 0 /);
  await setQuota(ours, 2);
  expect([await addRole(ours), await addRole(ours)]).toEqual(['added', 'added']);
  await setQuota({}, null);
  expect((await setQuota(ours, null)).setQuota.limit).toBe(1);
});

test("a plan that is no longer offered has the free plan's limits", async () => {
  const ours = await createOrganization(app);
  await app.sql(`INSERT INTO organization_plans VALUES ($1, 'retired')`, [ours.id]);
  expect((await usageOf(ours)).limit).toBe(1);
});

test.each([
  [{ custom_role: 1 }, `limits "custom_role", which is none of an organization's quotas`],
  [{ organizations: 1 }, `limits "organizations", which is none`],
  [{ custom_roles: Infinity }, 'to a whole number from 0'],
])('a plan with the quotas %o stops the start', async (free, message) => {
  const before = currentOffer();
  definePlans(offerWith({ free }));
  const start = startApp({ env: { DATABASE_URL: app.config.DATABASE_URL } });
  await expect(start.finally(() => definePlans(before))).rejects.toThrow(message);
});
