import 'reflect-metadata';
import { jest } from '@jest/globals';
import {
  Field,
  FieldResolver,
  getMetadataStorage,
  Resolver,
  Root,
  UseMiddleware,
} from 'type-graphql';
import { MemberFieldsResolver } from '../../src/features/members/member-fields.resolver.ts';
import { Member } from '../../src/features/members/member.entity.ts';
import { MemberResolver } from '../../src/features/members/member.resolver.ts';
import { Lease } from '../../src/platform/db/lease.ts';
import { defineGuard } from '../../src/platform/index.ts';
import { startApp, useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';

// The list of members loads users and roles only for code that may read them.

const labelOf = ({ user, roles }) => `${user?.name} is ${roles?.[0].name}`;

/** What a fork gets by writing the field into the class. */
function addField(typeName, name, resolve) {
  const { prototype } = getMetadataStorage().objectTypes.find((it) => it.name === typeName).target;
  Object.defineProperty(prototype, name, { value: resolve, configurable: true });
  Field(() => String)(prototype, name, { value: resolve });
  Root()(prototype, name, 0);
}
addField('Member', 'label', labelOf);
addField('MemberEdge', 'label', ({ node }) => labelOf(node));
addField('MemberConnection', 'label', async (page) => labelOf((await page.read()).nodes[0]));

const app = useApp({ env: { WORKER: 'off' } });
let org, labels;
beforeAll(async () => {
  org = await createOrganization(app, { other: ['member'] });
  const people = [
    [org.owner, 'owner'],
    [org.other, 'member'],
  ];
  labels = people
    .toSorted(([a], [b]) => a.memberId.localeCompare(b.memberId))
    .map(([{ name }, role]) => `${name} is ${role}`);
});
afterEach(() => jest.restoreAllMocks());

const list = async (api, selection, fragments = '') =>
  (await api.request(`{ organization { ${selection} } } ${fragments}`)).organization;

/** The answer, and which entities were read for it, once for each statement that read more than ids. */
async function observe(...query) {
  const send = jest.spyOn(Lease.prototype, 'send');
  const answer = await list(org.owner.api, ...query);
  const read = send.mock.calls
    .filter(([{ text }]) => !text.startsWith('SELECT "User"."id" AS "User_id" FROM'))
    .flatMap(([{ text }]) => /FROM "\w+" "(Member|User|Role)"/.exec(text)?.[1] ?? []);
  send.mockRestore();
  return { answer, read: read.toSorted().join(' ') };
}

const [USER, ROLES] = ['user { name }', 'roles { name }'];

test.each(
  [
    ['members { totalCount pageInfo { endCursor } }', 'Member'],
    [
      'members { __typename nodes { __typename id createdAt } edges { cursor node { id } } }',
      'Member',
    ],
    ['members { nodes { user: id roles: createdAt } }', 'Member'],
    [`members { nodes { id: ${USER} } }`, 'Member User'],
    [`members { edges: nodes { ${ROLES} } }`, 'Member Role'],
    [`members { nodes: edges { it: node { ${USER} again: ${USER} } } }`, 'Member User'],
    [`members { nodes { ${USER} } edges { node { ${ROLES} } } }`, 'Member Role User'],
    [`members { nodes { ${USER} } } members { nodes { ${ROLES} } }`, 'Member Role User'],
    [`members { nodes { id } nodes { ... { ... on Member { ${ROLES} } } } }`, 'Member Role'],
    [
      `members { nodes { id user @skip(if: true) { name } ... @include(if: true) { ${ROLES} } } }`,
      'Member Role User',
    ],
    [
      'members { ...A }',
      'Member User',
      `fragment A on MemberConnection { edges { ...B } }
    fragment B on MemberEdge { node { ...C ...C } } fragment C on Member { ${USER} }`,
    ],
  ].map(([selection, read, fragments = '']) => [selection, read, fragments]),
)('%s reads %s', async (selection, read, fragments) => {
  const withAll = await observe(`${selection} members { all: nodes { label } }`, fragments);
  expect(withAll.read).toBe('Member Role User');
  delete withAll.answer.members.all;
  expect(await observe(selection, fragments)).toEqual({ answer: withAll.answer, read });
});

test('two lists of the same members each get what they select', async () => {
  const both = `a: members { nodes { ${USER} } } b: members { nodes { id } }`;
  const { members } = await list(org.owner.api, `members { nodes { ${USER} } }`);
  expect((await list(org.owner.api, both)).a).toEqual(members);
});

test.each(['nodes { label }', 'edges { label }', 'label'])(
  "a fork's field in { %s } finds the user and the roles",
  async (selection) => {
    expect(JSON.stringify(await list(org.owner.api, `members { ${selection} }`))).toContain(
      labels[0],
    );
  },
);

test.each([USER, `${USER} ${ROLES}`, ROLES])(
  'with { %s }, a member who is removed meanwhile is no error and moves no cursor',
  async (fields) => {
    const { owner, leaver } = await createOrganization(app, { leaver: ['member'] });
    const selection = `members { pageInfo { startCursor endCursor } nodes { ${fields} } }`;
    const before = await list(owner.api, selection);
    const { send } = Lease.prototype;
    jest.spyOn(Lease.prototype, 'send').mockImplementation(async function (statement, asTenant) {
      const result = await send.call(this, statement, asTenant);
      if (statement.text.includes('FROM "members" "Member"')) {
        await app.sql('DELETE FROM members WHERE id = $1', [leaver.memberId]);
      }
      return result;
    });
    const { members } = await list(owner.api, selection);
    expect(members.pageInfo).toEqual(before.members.pageInfo);
    expect(members.nodes).toHaveLength(1);
  },
);

test.each(['id', ROLES, USER])(
  "with { %s }, a member whose user a fork's policy hides is not listed",
  async (fields) => {
    const { owner, hidden } = await createOrganization(app, { hidden: ['member'] });
    await app.sql(`CREATE POLICY hide ON users AS RESTRICTIVE USING (email <> '${hidden.email}')`);
    const { members } = await list(owner.api, `members { nodes { memberId: id ${fields} } }`);
    await app.sql('DROP POLICY hide ON users');
    expect(members.nodes).toMatchObject([{ memberId: owner.memberId }]);
  },
);

describe('the user and the roles are there for', () => {
  const seen = new Set();
  const see = (parent) => !(parent instanceof Member) || Boolean(seen.add(labelOf(parent)));
  const middleware = ({ root }, next) => see(root) && next();
  const executionDidStart = async () => ({ willResolveField: ({ source }) => void see(source) });

  const FORKS = {
    'a global middleware': () => ({ middlewares: [middleware] }),
    'an Apollo plugin': () => ({
      apolloPlugins: [{ requestDidStart: async () => ({ executionDidStart }) }],
    }),
    'a middleware on a field': () => UseMiddleware(middleware)(Member.prototype, 'id'),
    'a middleware on a resolver': () => UseMiddleware(middleware)(MemberFieldsResolver),
    'a middleware on the list': () =>
      UseMiddleware(async (_data, next) => void (await (await next()).read()).nodes.forEach(see))(
        MemberResolver.prototype,
        'members',
      ),
    'a guard': () => {
      const guard = defineGuard({
        name: 'requiresLook',
        description: 'Looks.',
        allows: (_ctx, _args, parent) => see(parent),
      });
      guard()(Member.prototype, 'id');
      return { guards: [guard] };
    },
    "a fork's resolver of one of our fields": () => {
      @Resolver(() => Member)
      class Joined {
        @FieldResolver(() => Date) createdAt(@Root() member) {
          return see(member) && member.createdAt;
        }
      }
      return { resolvers: [Joined] };
    },
  };

  test.each(Object.keys(FORKS))('%s', async (name) => {
    // Decorators would outlast the test.
    const storage = getMetadataStorage();
    for (const part of [
      'middlewares',
      'resolverMiddlewares',
      'fieldDirectives',
      'fieldResolvers',
    ]) {
      jest.replaceProperty(storage, part, [...storage[part]]);
    }
    // type-graphql would keep the fields of its first schema.
    delete storage.objectTypes.find(({ target }) => target === Member).fields;
    const { DATABASE_URL, PUBLIC_URL } = app.config;
    const fork = await startApp({
      env: { DATABASE_URL, PUBLIC_URL, WORKER: 'off' },
      extraFeatures: [FORKS[name]() ?? {}],
    });
    try {
      seen.clear();
      await list(fork.api(org.owner.api.token), `members { nodes { id createdAt ${USER} } }`);
      expect([...seen]).toEqual(labels);
    } finally {
      await fork.stop();
    }
  });
});
