import 'reflect-metadata';
import { Field } from 'type-graphql';
import { AfterLoad, BeforeInsert, Column, JoinColumn, ManyToOne } from 'typeorm';
import { User } from '../../src/features/accounts/user.entity.ts';
import { AuditEvent } from '../../src/features/audit/audit-event.entity.ts';
import { Member } from '../../src/features/members/member.entity.ts';
import { Organization } from '../../src/features/organizations/organization.entity.ts';
import { Role } from '../../src/features/roles/role.entity.ts';
import { signUp } from '../support/account-flows.ts';
import { useApp } from '../support/app.ts';
import { createForkedDatabase } from '../support/database.ts';
import { createOrganization, createUser, DEMO_STAFF } from '../support/fixtures.ts';
import { signIn } from '../support/oauth.ts';
import { latestCursor, useSockets } from '../support/socket.ts';
import {
  CREATE_ORGANIZATION,
  createClient,
  createRole,
  invite,
} from '../support/team-operations.ts';

// A fork adds columns and listeners to entities of the core. The calls are its decorators.

const EXTENDED = [
  ['organizations', Organization],
  ['roles', Role],
  ['users', User],
  ['members', Member],
  ['audit_events', AuditEvent],
];

for (const [, { prototype: entity }] of EXTENDED) {
  Column('bigint', { name: 'fixture_count', default: '9007199254740993' })(entity, 'count');
  Column('text', { name: 'fixture_origin', nullable: true })(entity, 'origin');
  entity.describe = function () {
    this.loaded = `${typeof this.count} ${this.count}`;
  };
  entity.stamp = function () {
    this.origin = 'listener';
  };
  AfterLoad()(entity, 'describe');
  BeforeInsert()(entity, 'stamp');
  for (const name of ['count', 'loaded']) Field(() => String)(entity, name);
}

ManyToOne(() => Role, { eager: true })(Organization.prototype, 'fixtureRole');
JoinColumn({ name: 'fixture_role_id' })(Organization.prototype, 'fixtureRole');
Field(() => Role, { nullable: true })(Organization.prototype, 'fixtureRole');

const ALTER = EXTENDED.map(
  ([table]) => `ALTER TABLE ${table}
    ADD fixture_count bigint NOT NULL DEFAULT 9007199254740993, ADD fixture_origin text`,
)
  .concat('ALTER TABLE organizations ADD fixture_role_id uuid')
  .join(';');

const app = useApp(async () => ({ env: { DATABASE_URL: await createForkedDatabase(ALTER) } }));
const { connect } = useSockets();

const ADDED = { count: '9007199254740993', loaded: 'string 9007199254740993' };

test('an added column and an @AfterLoad are exact by every way to the entity', async () => {
  const { owner, roleIds } = await createOrganization(app);
  await invite(owner.api, [roleIds.member]);
  await createClient(owner.api, [roleIds.member]);
  const data = await owner.api.request(`{
    viewer { count loaded }
    organization {
      count loaded
      roles { ...Added }
      members { nodes { count loaded user { count loaded } roles { ...Added } } }
      found: members(search: "user") { nodes { count loaded user { count loaded } roles { ...Added } } }
      invitations { nodes { roles { ...Added } } }
      machineClients { nodes { roles { ...Added } } }
      auditLog(first: 1) { nodes { count loaded } }
    }
  }
  fragment Added on Role { count loaded }`);
  const members = { nodes: [{ ...ADDED, user: ADDED, roles: [ADDED] }] };
  expect(data).toEqual({
    viewer: ADDED,
    organization: {
      ...ADDED,
      roles: Array(4).fill(ADDED),
      members,
      found: members,
      invitations: { nodes: [{ roles: [ADDED] }] },
      machineClients: { nodes: [{ roles: [ADDED] }] },
      auditLog: { nodes: [ADDED] },
    },
  });
});

test("a column that is added to User shows in an operator's directory too", async () => {
  const operator = await (await signIn(app, DEMO_STAFF)).account();
  const { allUsers } = await operator.request('{ allUsers(first: 1) { nodes { count loaded } } }');
  expect(allUsers.nodes).toEqual([ADDED]);
});

test("they are exact in a subscription's events", async () => {
  const { api } = (await createOrganization(app)).owner;
  const events = connect(app, api.token).client.iterate({
    query: 'subscription ($after: String) { organizationEvents(after: $after) { count loaded } }',
    variables: { after: await latestCursor(api) },
  });
  await createRole(api, []);
  expect((await events.next()).value).toEqual({ data: { organizationEvents: ADDED } });
});

test('a @BeforeInsert runs for a sign-up and for a new organization', async () => {
  const { email } = await signUp(app);
  const account = await (await createUser(app)).session.account();
  const created = await account.request(CREATE_ORGANIZATION, { input: { name: 'New' } });
  const origins = await app.sql(
    `SELECT fixture_origin AS origin FROM users WHERE email = $1
     UNION ALL SELECT fixture_origin FROM organizations WHERE id = $2`,
    [email, created.createOrganization.id],
  );
  expect(origins).toEqual([{ origin: 'listener' }, { origin: 'listener' }]);
});

test('an eager relation comes with an organization, however it is reached', async () => {
  const { id, owner, roleIds } = await createOrganization(app);
  await app.sql('UPDATE organizations SET fixture_role_id = $2 WHERE id = $1', [id, roleIds.admin]);
  const found = { fixtureRole: { name: 'admin' } };
  const selection = '{ fixtureRole { name } }';
  expect(await owner.api.request(`{ organization ${selection} }`)).toEqual({ organization: found });
  expect(
    await owner.api.request(`mutation { updateOrganization(input: { name: "New" }) ${selection} }`),
  ).toEqual({ updateOrganization: found });
  const account = await owner.session.account();
  expect(await account.request(`{ organizations { nodes ${selection} } }`)).toEqual({
    organizations: { nodes: [found] },
  });
});
