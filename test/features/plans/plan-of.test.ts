import { randomUUID } from 'node:crypto';
import { operatorApi } from '../../issuer/grants.ts';
import { useApp } from '../../support/app.ts';
import { createOrganization } from '../../support/fixtures.ts';

const app = useApp();
const PLAN_OF = 'query ($id: ID!) { planOf(organizationId: $id) { id seats } }';

test('an operator reads the plan that they have set, and the seats taken', async () => {
  const [operator, { id }] = [await operatorApi(app), await createOrganization(app)];
  expect(await operator.request(PLAN_OF, { id })).toEqual({ planOf: null });
  await operator.request(
    `mutation { setOrganizationPlan(organizationId: "${id}", planId: "team", seats: 7) { id } }`,
  );
  expect(await operator.request(PLAN_OF, { id: id.toUpperCase() })).toEqual({
    planOf: { id: 'team', seats: 7 },
  });
  expect(await operator.request(`{ seatsUsedOf(organizationId: "${id}") }`)).toEqual({
    seatsUsedOf: 1,
  });
  expect((await operator.refusal(PLAN_OF, { id: randomUUID() })).code).toBe('NOT_FOUND');
});
