import * as features from '../../src/features/index.ts';
import { useApp } from '../support/app.ts';
import { createOrganization } from '../support/fixtures.ts';
import * as team from '../support/team-operations.ts';

const app = useApp();
let acme, api, neighbour;

beforeAll(async () => {
  [acme, neighbour] = await Promise.all([
    createOrganization(app, { alice: ['admin'], bob: ['admin'] }),
    createOrganization(app),
  ]);
  api = acme.owner.api;
  await team.invite(neighbour.owner.api, []);
});

/** Alice and a machine hold a role that lets them invite to another. The owner invites too. */
async function setUp() {
  await app.sql('DELETE FROM invitations WHERE organization_id = $1', [acme.id]);
  const recruiter = await team.createRole(api, ['invite:member', 'read:members']);
  const offered = await team.createRole(api, ['read:members']);
  await team.setRoles(api, acme.alice, [recruiter]);
  const client = await team.createClient(api, [recruiter]);
  const sent = {
    alice: await team.invite(acme.alice.api, [offered]),
    machine: await team.invite(await team.asClient(app, client, acme), [offered]),
    owner: await team.invite(api, [offered]),
  };
  return { recruiter, offered, client, sent };
}

/** The answer beforehand, and what the change then revokes, must both be these senders' invitations. */
async function expectAtStake({ sent }, [thing, args, mutation], senders) {
  const expected = senders.map((sender) => sent[sender]).sort();
  const { organization } = await api.request(
    `{ organization { it: ${thing} { invitationsAtStake(first: 9 ${args}) { nodes { id } } } } }`,
  );
  expect(organization.it.invitationsAtStake.nodes.map(({ id }) => id).sort()).toEqual(expected);
  await api.request(`mutation { ${mutation} }`);
  const revoked = await app.sql(`DELETE FROM invitations WHERE status = 'REVOKED' RETURNING id`);
  expect(revoked.map(({ id }) => id).sort()).toEqual(expected);
}

const edit = (id, fields) => [
  `role(id: "${id}")`,
  `input: { ${fields} }`,
  `updateRole(id: "${id}", input: { ${fields} }) { id }`,
];
const deletion = (kind, id) => [
  `${kind[0].toLowerCase()}${kind.slice(1)}(id: "${id}")`,
  '',
  `delete${kind}(id: "${id}")`,
];
const update = (kind, id, fields) => [
  deletion(kind, id)[0],
  fields,
  `update${kind}(id: "${id}", input: { ${fields} }) { id }`,
];
const BOTH = ['alice', 'machine'];

test.each([
  ['a role is renamed', (s) => edit(s.recruiter, 'name: "Renamed"'), []],
  [
    'a role loses the right to invite',
    (s) => edit(s.recruiter, 'removePermissions: "invite:member"'),
    BOTH,
  ],
  ['a role loses what was offered', (s) => edit(s.recruiter, 'permissions: "invite:member"'), BOTH],
  [
    'the offered role outgrows its senders',
    (s) => edit(s.offered, 'addPermissions: "read:audit"'),
    BOTH,
  ],
  ["the senders' role is deleted", (s) => deletion('Role', s.recruiter), BOTH],
  ['the offered role is deleted', (s) => deletion('Role', s.offered), []],
  [
    'a client gains a role',
    (s) => update('MachineClient', s.client.id, `addRoleIds: "${s.offered}"`),
    [],
  ],
  [
    'a client loses its role',
    (s) => update('MachineClient', s.client.id, `removeRoleIds: "${s.recruiter}"`),
    ['machine'],
  ],
  ['a client is deleted', (s) => deletion('MachineClient', s.client.id), ['machine']],
])('it tells what is revoked when %s', async (_title, change, senders) => {
  const setup = await setUp();
  await expectAtStake(setup, change(setup), senders);
});

if ('memberTeams' in features) {
  test("it counts a member's teams, and tells what a change of a team revokes", async () => {
    const setup = await setUp();
    const { recruiter, sent } = setup;
    const { alice, bob } = acme;
    const teams = [];
    for (const [name, members] of Object.entries({ a: [alice], b: [alice], c: [alice, bob] })) {
      const memberIds = JSON.stringify(members.map(({ memberId }) => memberId));
      const { createTeam } = await api.request(
        `mutation { createTeam(input: { name: "${name}", roleIds: "${recruiter}", memberIds: ${memberIds} }) { id } }`,
      );
      teams.push(createTeam.id);
    }
    const [a, b, c] = teams;
    await team.setRoles(api, bob, []);
    sent.bob = await team.invite(bob.api, []);
    const lose = `removeRoleIds: "${recruiter}"`;
    const demotion = [
      `member(id: "${alice.memberId}")`,
      lose,
      `setMemberRoles(memberId: "${alice.memberId}", ${lose}) { id }`,
    ];
    const leaving = ({ memberId }) => [
      `team(id: "${c}")`,
      `removeMemberIds: "${memberId}"`,
      `removeTeamMembers(teamId: "${c}", memberIds: "${memberId}") { id }`,
    ];

    await expectAtStake(setup, demotion, []);
    await expectAtStake(setup, deletion('Team', a), []);
    await expectAtStake(setup, leaving(alice), []);
    await expectAtStake(setup, leaving(bob), ['bob']);
    await expectAtStake(setup, update('Team', b, lose), ['alice']);

    await api.request(`mutation { ${update('Team', b, `addRoleIds: "${recruiter}"`)[2]} }`);
    sent.alice = await team.invite(alice.api, []);
    await expectAtStake(setup, deletion('Team', b), ['alice']);
  });
}

test("a template role tells only of the caller's organization", async () => {
  const { organization } = await neighbour.owner.api.request(
    `{ organization { role(id: "${acme.roleIds.owner}") { invitationsAtStake { totalCount } } } }`,
  );
  expect(organization.role.invitationsAtStake.totalCount).toBe(1);
});
