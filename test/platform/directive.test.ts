import 'reflect-metadata';
import { Arg, Field, InterfaceType, ObjectType, Query, Resolver } from 'type-graphql';
import { readMembers } from '../../src/features/members/permissions.ts';
import { manageBilling } from '../../src/features/organizations/permissions.ts';
import { Organization } from '../../src/features/organizations/organization.entity.ts';
import { RequiresOrgScope, RequiresToken } from '../../src/platform/auth/directives.ts';
import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';

@RequiresOrgScope(manageBilling)
@ObjectType()
class GuardedType {
  @Field(() => String, { nullable: true }) secret;
}

@ObjectType()
class Subclass extends GuardedType {}

@RequiresOrgScope(manageBilling)
@InterfaceType()
class GuardedInterface {
  @Field(() => String, { nullable: true }) secret;
}

@InterfaceType({ resolveType: () => 'Redeclaring' })
class WithGuardedField {
  @RequiresOrgScope(manageBilling)
  @Field(() => String, { nullable: true })
  secret;
}

@ObjectType({ implements: GuardedInterface })
class Implementing {}

@ObjectType({ implements: WithGuardedField })
class Inheriting {}

@ObjectType({ implements: WithGuardedField })
class Redeclaring {
  @Field(() => String, { nullable: true }) secret;
}

@ObjectType()
class Holder {
  @Field(() => GuardedType) type;
  @Field(() => Subclass) subclass;
  @Field(() => GuardedType) orphan;
  @Field(() => Implementing) implementing;
  @Field(() => Inheriting) inheriting;
  @Field(() => Redeclaring) redeclaring;
  @Field(() => WithGuardedField) abstract;
  @Field(() => Organization) organization;
}

@Resolver()
class FixtureResolver {
  /** Careless on purpose: it hands out the objects of any organization. */
  @RequiresToken()
  @Query(() => Holder)
  of(@Arg('id', () => String) id) {
    const owned = { organizationId: id, secret: 'hidden' };
    const keys = ['type', 'subclass', 'implementing', 'inheriting', 'redeclaring', 'abstract'];
    return {
      ...Object.fromEntries(keys.map((key) => [key, owned])),
      orphan: { secret: 'hidden' },
      organization: Object.assign(new Organization(), { id, billingEmail: 'hidden' }),
    };
  }

  @RequiresOrgScope(manageBilling, readMembers)
  @Query(() => Boolean, { nullable: true })
  needsBoth() {
    return true;
  }
}

const app = useApp({ extraFeatures: [{ resolvers: [FixtureResolver] }] });
let ours, theirs;
beforeAll(async () => {
  ours = await createOrganization(app, { member: ['member'], accountant: ['billing'] });
  theirs = await createOrganization(app);
});

describe.each([
  ['a field', 'organization { billingEmail }'],
  ['an alias', 'organization { name: billingEmail }'],
  ['an inline fragment', 'organization { ... on Organization { billingEmail } }'],
  ['a named fragment', 'organization { ...F }', 'fragment F on Organization { billingEmail }'],
  ['a guarded type', 'type { secret }'],
  ['a subclass of a guarded type', 'subclass { secret }'],
  ['a guarded interface', 'implementing { secret }'],
  ["an interface's field", 'inheriting { secret }'],
  ["an interface's field that the type redeclares", 'redeclaring { secret }'],
  ['a selection on the interface itself', 'abstract { secret }'],
])('the directive, through %s,', (...[, selection, fragment = '']) => {
  const query = `query ($id: String!) { of(id: $id) { ${selection} } } ${fragment}`;

  async function expectRefusal(api, id, message) {
    const { data, errors } = await api.attempt(query, { id });
    const extensions = { code: 'FORBIDDEN', requiredScopes: ['manage:billing'] };
    expect(errors).toMatchObject([{ message: expect.stringContaining(message), extensions }]);
    expect(JSON.stringify(data)).not.toContain('hidden');
  }

  test('admits a holder of the permission', async () => {
    const data = await ours.accountant.api.request(query, { id: ours.id });
    expect(JSON.stringify(data)).toContain('hidden');
  });

  test('refuses a member without it', () =>
    expectRefusal(ours.member.api, ours.id, 'Missing permission'));

  test("refuses another organization's owner", () =>
    expectRefusal(theirs.owner.api, ours.id, 'another organization'));
});

test("another organization's lists are refused, not answered with the caller's own", async () => {
  const { data, errors } = await ours.owner.api.attempt(`{ of(id: "${theirs.id}") {
    organization { members { totalCount } invitations { totalCount } roles { id } viewerPermissions }
  } }`);
  expect(data.of.organization).toEqual({
    members: null,
    invitations: null,
    roles: null,
    viewerPermissions: [],
  });
  expect(errors.map((error) => error.extensions.code)).toEqual(Array(3).fill('FORBIDDEN'));
});

test('a refused field leaves its siblings', async () => {
  const { status, data, errors } = await ours.member.api.attempt(
    '{ needsBoth organization { name billingEmail members { totalCount } } }',
  );
  expect(status).toBe(200);
  expect(data).toEqual({
    needsBoth: null,
    organization: { name: ours.name, billingEmail: null, members: { totalCount: 3 } },
  });
  expect(errors.map(({ path }) => path)).toEqual([['needsBoth'], ['organization', 'billingEmail']]);
});

test('every listed permission is needed', async () => {
  expect(await ours.owner.api.request('{ needsBoth }')).toEqual({ needsBoth: true });
  expect(await ours.accountant.api.refusal('{ needsBoth }')).toEqual({
    code: 'FORBIDDEN',
    message: 'Missing permission: read:members.',
    requiredScopes: ['manage:billing', 'read:members'],
  });
});

test('a guarded object that does not say whose it is stays closed', async () => {
  const { data, errors } = await ours.owner.api.attempt('{ of(id: "") { orphan { secret } } }');
  expect(data.of.orphan.secret).toBeNull();
  expect(errors).toMatchObject([{ extensions: { code: 'INTERNAL_SERVER_ERROR' } }]);
});

test('a guarded field needs a token, and one for an organization', async () => {
  const query = '{ organization { id } }';
  expect(await app.api().refusal(query)).toMatchObject({ code: 'UNAUTHENTICATED' });
  expect(await (await ours.owner.session.account()).refusal(query)).toMatchObject({
    code: 'FORBIDDEN',
    message: expect.stringContaining('needs an organization token'),
  });
});
