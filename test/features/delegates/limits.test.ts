import { getDirectives } from '@graphql-tools/utils';
import { getNamedType } from 'graphql';
import { variablesFor } from '../../generated/arguments.ts';
import { routes } from '../../generated/routes.ts';
import { call, createTenant, useQuietApp } from '../../generated/tenant.ts';
import {
  describeEachKind,
  describeWith,
  NOT_FOR_DELEGATES,
  permissionsOf,
  stateOf,
  WORKS,
} from '../../support/delegate-kinds.ts';
import { createKey, registerApi } from '../../support/delegates.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { signIn } from '../../support/oauth.ts';
import * as team from '../../support/team-operations.ts';

const app = useQuietApp();

const routesWith = (guard) =>
  routes.filter(({ field }) => field.guards.some(({ name }) => name === guard));

test('every mutation that gives out credentials is closed to keys and apps', () => {
  const schema = app.platform.schema();
  const giving = Object.values(schema.getMutationType().getFields()).filter(({ type }) =>
    getNamedType(type).name.endsWith('Credentials'),
  );
  const isClosed = (field) =>
    getDirectives(schema, field).some(({ name }) =>
      ['requiresNonDelegate', 'requiresAccount', 'requiresOperator'].includes(name),
    );
  expect(giving.map(({ name }) => name)).toContain('createMachineClient');
  // If this fails, add @RequiresNonDelegate(). A credential would outlast the key that made it.
  expect(giving.filter((field) => !isClosed(field)).map(({ name }) => name)).toEqual([]);
});

describeEachKind(({ make, list, END }) => {
  describe('with every permission, of an owner who is an operator', () => {
    let tenant, api;
    beforeAll(async () => {
      tenant = await createTenant(app);
      const { owner } = tenant;
      await app.sql('UPDATE users SET is_operator = true WHERE id = $1', [owner.id]);
      const session = await signIn(app, owner);
      const operator = { session, api: await session.organization(tenant.id) };
      await (await session.account()).request('{ allUsers { totalCount } }');
      ({ api } = await make(app, operator, tenant, await permissionsOf(owner)));
      expect(await permissionsOf({ api })).toEqual(await permissionsOf(owner));
    });

    test.each([
      ['requiresAccount', 'account token'],
      ['requiresOperator', "operator's token"],
      ['requiresNonDelegate', NOT_FOR_DELEGATES.message],
    ])('reaches no field under @%s', async (guard, reason) => {
      expect(routesWith(guard).length).toBeGreaterThan(2);
      for (const route of routesWith(guard)) {
        const { message } = await api.refusal(route.document(), variablesFor(route, tenant));
        expect([route.name, message]).toEqual([route.name, expect.stringContaining(reason)]);
      }
    });

    test('cannot leave by removing its own member', async () => {
      const route = routes.find(({ name }) => name === 'Mutation.removeMember');
      const own = { memberId: tenant.owner.memberId.toUpperCase() };
      expect(await api.refusal(team.REMOVE_MEMBER, own)).toMatchObject(NOT_FOR_DELEGATES);
      expect((await call(api, route, variablesFor(route, tenant))).code).toBe('OK');
    });
  });

  test('sees and ends only itself, also with manage:clients', async () => {
    const acme = await createOrganization(app, { ada: ['member'] });
    const others = [await make(app, acme.owner, acme), await make(app, acme.ada, acme)];
    const { id, api } = await make(app, acme.owner, acme, ['manage:clients']);
    const { organization } = await api.request(
      `{ organization { ${list} { totalCount nodes { id } } } }`,
    );
    expect(organization[list]).toEqual({ totalCount: 1, nodes: [{ id }] });
    for (const other of others) {
      expect((await api.refusal(END, { id: other.id })).code).toBe('NOT_FOUND');
      expect(await stateOf(other)).toEqual(WORKS);
    }
    expect(Object.values(await api.request(END, { id }))).toEqual([id]);
    expect((await api.attempt('{ viewer { id } }')).status).toBe(401);
  });

  test("reaches none of its member's other organizations", async () => {
    const acme = await createOrganization(app);
    const { createOrganization: other } = await (
      await acme.owner.session.account()
    ).request(team.CREATE_ORGANIZATION, { input: { name: 'Other' } });
    const { api } = await make(app, acme.owner, acme);
    const query = `query ($slug: String!) {
      organization { id } organizations { totalCount nodes { id } } organizationBySlug(slug: $slug) { id }
    }`;
    expect(await app.api(api.token, { 'organization-id': other.id }).request(query, other)).toEqual(
      {
        organization: { id: acme.id },
        organizations: { totalCount: 1, nodes: [{ id: acme.id }] },
        organizationBySlug: null,
      },
    );
  });

  test('gives no role and no permission beyond its own, whatever its member holds', async () => {
    const acme = await createOrganization(app, { ada: [] });
    const { owner, ada, roleIds } = acme;
    const { api } = await make(app, owner, acme, ['manage:members', 'manage:roles']);
    const roleId = await team.createRole(api, ['manage:roles']);
    await team.setRoles(api, ada, [roleId]);
    // An older app's token is spared from naming manage:restricted.
    const restricted = await team.createRole(owner.api, ['manage:restricted']);
    for (const beyond of [roleIds.admin, restricted]) {
      const variables = { memberId: ada.memberId, roleIds: [beyond] };
      expect((await api.refusal(team.SET_ROLES, variables)).message).toContain('cannot grant');
    }
  });

  test("gives no permission of a registered API, which its member's token can", async () => {
    const acme = await createOrganization(app, { ada: [] });
    const { owner, ada } = acme;
    const apiPermission = { resource: await registerApi(app), name: 'read:reports' };
    const permissions = [{ name: apiPermission.name }];
    await app.import({
      apiResources: [{ indicator: apiPermission.resource, name: 'Reports', permissions }],
    });
    const input = { name: 'Reader', permissions: [], apiPermissions: [apiPermission] };
    const { id } = (await owner.api.request(team.CREATE_ROLE, { input })).createRole;
    const { api } = await make(app, owner, acme, await permissionsOf(owner));
    const client = await team.createClient(owner.api, []);
    for (const [mutation, variables] of [
      [team.CREATE_ROLE, { input: { ...input, name: 'Another' } }],
      [
        team.UPDATE_ROLE,
        { id: await team.createRole(api, []), input: { ...input, name: 'Third' } },
      ],
      [team.SET_ROLES, { memberId: ada.memberId, roleIds: [id] }],
      [team.INVITE, { input: { email: 'friend@example.com', roleIds: [id] } }],
      [team.UPDATE_CLIENT, { id: client.id, input: { roleIds: [id] } }],
    ]) {
      const { requiredApiPermissions } = await api.refusal(mutation, variables);
      expect(requiredApiPermissions).toEqual([apiPermission]);
    }
  });

  test("repeats its own Idempotency-Key, and gets no answer of its member's or of another's", async () => {
    const acme = await createOrganization(app);
    const all = await permissionsOf(acme.owner);
    const [one, another] = [
      await make(app, acme.owner, acme, all),
      await make(app, acme.owner, acme, all),
    ];
    const keyed = ({ api }, key) => app.api(api.token, { 'idempotency-key': key });
    const client = { input: { name: 'Job', roleIds: [] } };
    const made = await keyed(acme.owner, 'of-the-member').request(team.CREATE_CLIENT, client);
    const replay = await keyed(one, 'of-the-member').attempt(team.CREATE_CLIENT, client);
    expect(replay.errors[0].extensions.code).toBe('FORBIDDEN');
    expect(JSON.stringify(replay)).not.toContain(made.createMachineClient.secret);

    const role = { input: { name: 'Once', permissions: [] } };
    const first = await keyed(one, 'its-own').request(team.CREATE_ROLE, role);
    expect(await keyed(one, 'its-own').request(team.CREATE_ROLE, role)).toEqual(first);
    expect((await keyed(another, 'its-own').refusal(team.CREATE_ROLE, role)).code).toBe(
      'FORBIDDEN',
    );
  });

  test("of a guest has a guest's limits, from the moment that its member becomes one", async () => {
    const acme = await createOrganization(app, { ada: ['member'] });
    const { api } = await make(app, acme.ada, acme);
    const ROLES = '{ organization { roles { id } } }';
    await api.request(ROLES);
    await acme.owner.api.request(
      'mutation ($memberId: ID!) { setMemberGuest(memberId: $memberId, isGuest: true) { id } }',
      { memberId: acme.ada.memberId },
    );
    expect((await api.refusal(ROLES)).message).toBe('This is not for guests.');
  });
});

describeWith('accessKeys')("a machine's key", () => {
  test('cannot leave by deleting its own client', async () => {
    const { owner } = await createOrganization(app);
    const roleId = await team.createRole(owner.api, ['manage:clients']);
    const [own, other] = [
      await team.createClient(owner.api, [roleId]),
      await team.createClient(owner.api, [roleId]),
    ];
    const { api } = await createKey(app, owner, ['manage:clients'], { machineClientId: own.id });
    expect(await api.refusal(team.DELETE_CLIENT, { id: own.id })).toMatchObject(NOT_FOR_DELEGATES);
    await api.request(team.DELETE_CLIENT, { id: other.id });
  });
});
