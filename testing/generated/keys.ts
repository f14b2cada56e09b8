import { beforeAll, expect, test } from '@jest/globals';
import { isFork } from '../../scripts/project.ts';
import type { Api } from '../api.ts';
import { inputsOf, variablesFor } from './arguments.ts';
import { ourMutation, routes, type Route, type Step } from './routes.ts';
import { call, createTenant, FAULTS, UNKNOWN_ID, type FilledTenant } from './tenant.ts';

// The guard tests once more, with an API key in place of a token.

const CREATE = `mutation ($permissions: [String!]!) {
  createApiKey(input: { name: "Guards", permissions: $permissions }) { secret apiKey { id } }
}`;

/** The owner's, with every permission but `lacking`. */
async function createKey({ app, owner }: FilledTenant, lacking?: string) {
  const { organization } = await owner.api.request<{
    organization: { viewerPermissions: string[] };
  }>('{ organization { viewerPermissions } }');
  const permissions = organization.viewerPermissions.filter((name) => name !== lacking);
  const { createApiKey } = await owner.api.request<{
    createApiKey: { secret: string; apiKey: { id: string } };
  }>(CREATE, { permissions });
  const revoke = () =>
    owner.api.request('mutation ($id: ID!) { revokeApiKey(id: $id) }', createApiKey.apiKey);
  return { api: app.api(createApiKey.secret), revoke };
}

const refusesKeys = ({ guards }: Step) =>
  guards.some(({ name }) => /^requires(NonDelegate|Account|Operator)$/.test(name));

interface Setting {
  tenants: () => Record<'ours' | 'theirs' | 'bystander', FilledTenant>;
  expectNoChange: (action: () => Promise<void>) => Promise<void>;
}

/** Returns what declares the tests of one field. `route` is the way to it that they take. */
export function useKeyTests({ tenants, expectNoChange }: Setting) {
  if (!ourMutation('createApiKey')) return undefined;
  let key: Api, revoked: Api;
  let spare: { tenant: FilledTenant; api: Api } | undefined;

  beforeAll(async () => {
    const { ours } = tenants();
    const ended = await createKey(ours);
    // So that the server knows it already.
    await ended.api.request('{ organization { id } }');
    await ended.revoke();
    [key, revoked] = [(await createKey(ours)).api, ended.api];
  });

  const expectRefusal = (api: Api, route: Route, refusal: object) =>
    expectNoChange(async () => {
      const outcome = await call(api, route, variablesFor(route, tenants().ours));
      expect(outcome).toMatchObject({ ...refusal, hasValue: false });
    });

  /** A tenant is slow to make, so mutations share one until they have used up what the next needs. */
  async function carryOut(route: Route) {
    if (!route.isMutation) return call(key, route, variablesFor(route, tenants().ours));
    const outcome = spare && (await call(spare.api, route, variablesFor(route, spare.tenant)));
    if (outcome?.code === 'OK') return outcome;
    const { bystander } = tenants();
    const tenant = await createTenant(bystander.app, bystander);
    spare = { tenant, api: (await createKey(tenant)).api };
    return call(spare.api, route, variablesFor(route, tenant));
  }

  return (planned: Route, route: () => Route) => {
    // A project cannot change our resolvers.
    if (!isFork && planned.isOurs) return;
    // One way to each field will do, since the tests with a token take them all.
    if (planned !== routes.find((it) => it.alternatives === planned.alternatives)) return;

    test('refuses a revoked key', () =>
      expectRefusal(revoked, route(), { code: 'UNAUTHENTICATED' }));

    if (refusesKeys(planned.field))
      test('refuses a key', () => expectRefusal(key, route(), { code: 'FORBIDDEN' }));
    if (planned.steps.some(refusesKeys)) return;

    for (const scope of planned.field.guards.flatMap(({ scopes }) => scopes)) {
      test(`refuses a key with every permission but ${scope}`, async () => {
        const { api, revoke } = await createKey(tenants().ours, scope);
        const refusal = { code: 'FORBIDDEN', requiredScopes: expect.arrayContaining([scope]) };
        // A member can have only a few.
        await expectRefusal(api, route(), refusal).finally(revoke);
      });
    }

    for (const { name, path } of inputsOf(planned).filter(({ typeName }) => typeName === 'ID')) {
      test(`gives a key nothing of another tenant's by ${path.join('.')}`, () =>
        expectNoChange(async () => {
          const { ours, theirs } = tenants();
          const callWith = (value: string) =>
            call(key, route(), variablesFor(route(), ours, { path, value }));
          const unknown = await callWith(UNKNOWN_ID);
          expect(unknown.code).not.toBe('UNAUTHENTICATED');
          // Only the ids of the right kind. The test with a token tries them all.
          const fitting = JSON.stringify([variablesFor(route(), theirs), theirs.idFor(name)]);
          for (const value of theirs.ids.filter((id) => fitting.includes(id)))
            expect(await callWith(value)).toEqual(unknown);
        }));
    }

    test('lets a key through', async () => {
      const { code, requiredApiPermissions = [] } = await carryOut(route());
      // No key can give or take a role that holds a permission of a registered API.
      const mayRefuse = route().hasOwnGuard || requiredApiPermissions.length > 0;
      expect([...FAULTS, ...(mayRefuse ? [] : ['FORBIDDEN'])]).not.toContain(code);
    });
  };
}
