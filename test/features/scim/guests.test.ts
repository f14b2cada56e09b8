import { ACCEPT_BY_ID } from '../../support/account-flows.ts';
import { signIn } from '../../support/oauth.ts';
import { DELETE_ACCOUNT, INVITE, REMOVE_MEMBER } from '../../support/team-operations.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { useApp } from '../../support/app.ts';
import { addVerifiedDomain, rolesOf, SET_AUTO_JOIN, useDns } from '../domains/operations.ts';
import { asMembers, createDirectory, setGroupRoles } from './operations.ts';

const SET_GUEST = `mutation ($memberId: ID!, $isGuest: Boolean!) {
  setMemberGuest(memberId: $memberId, isGuest: $isGuest) { id }
}`;
const MEMBER = `query ($email: String) { organization { members(search: $email) { nodes { id isGuest } } } }`;

const dns = useDns();
const app = useApp(() => ({ env: { DNS_SERVERS: dns.address } }));

let acme, api, domain, scim;
beforeAll(async () => {
  acme = await createOrganization(app);
  api = acme.owner.api;
  domain = await addVerifiedDomain(dns, api);
  scim = await createDirectory(api, [acme.roleIds.member]);
});

const memberAt = async (email) =>
  (await api.request(MEMBER, { email })).organization.members.nodes[0];
const setGuest = async ({ userName }, isGuest) =>
  api.request(SET_GUEST, { memberId: (await memberAt(userName)).id, isGuest });
const inviteGuest = async (email) =>
  (await api.request(INVITE, { input: { email, roleIds: [], isGuest: true } })).inviteMember.id;

test('a guest whom the directory brings back is a guest again, until they are made a full member', async () => {
  const userName = domain.address();
  let user = await scim.createUser(userName);
  const remove = async () =>
    api.request(REMOVE_MEMBER, { memberId: (await memberAt(userName)).id });
  for (const isGuest of [true, false]) {
    await setGuest(user, isGuest);
    for (const end of [() => scim.setActive(user, false), remove]) {
      await end();
      await scim.setActive(user, true);
      expect(await memberAt(userName)).toMatchObject({ isGuest });
    }
    await scim.delete(user);
    user = await scim.createUser(userName);
    expect(await memberAt(userName)).toMatchObject({ isGuest });
  }
});

test('someone who is invited as a guest joins as one by the directory, under any of their addresses', async () => {
  const [own, main, alias] = [domain.address(), domain.address(), domain.address()];
  await Promise.all([own, alias].map(inviteGuest));
  await scim.createUser(own);
  await scim.createUser(alias, { emails: [{ value: main, primary: true }] });
  for (const email of [own, main]) expect(await memberAt(email)).toMatchObject({ isGuest: true });
});

test('and by auto-join, which leaves the invitation for them to accept', async () => {
  const open = await addVerifiedDomain(dns, api);
  const [guest, colleague] = await Promise.all(
    [1, 2].map(() => createUser(app, { email: open.address() })),
  );
  const id = await inviteGuest(guest.email);
  await api.request(SET_AUTO_JOIN, { id: open.id, roleIds: [acme.roleIds.member] });
  for (const user of [guest, colleague]) await signIn(app, user);
  expect(await memberAt(colleague.email)).toMatchObject({ isGuest: false });
  expect(await memberAt(guest.email)).toMatchObject({ isGuest: true });
  await (await guest.session.account()).request(ACCEPT_BY_ID, { id });
  expect(await memberAt(guest.email)).toMatchObject({ isGuest: true });
});

test('a group that would make a guest an owner is refused, by their name', async () => {
  const [user, group] = [await scim.createUser(domain.address()), await scim.createGroup()];
  await setGuest(user, true);
  await setGroupRoles(api, group, [acme.roleIds.owner]);
  const adding = { op: 'add', path: 'members', value: asMembers(user) };
  expect(await scim.refusedPatch(group, adding)).toEqual({
    status: 409,
    scimType: undefined,
    detail: expect.stringContaining(`would make the guest ${user.userName} an owner`),
  });
  await setGuest(user, false);
  await scim.patch(group, adding);
  expect(await rolesOf(acme, user.userName)).toEqual(['member', 'owner']);
});

test.each(['auto-join', 'the directory'])(
  'a new account does not make a guest a full member by %s',
  async (way) => {
    const own = await addVerifiedDomain(dns, api);
    const user = await createUser(app, { email: own.address() });
    const isByDirectory = way === 'the directory';
    if (!isByDirectory)
      await api.request(SET_AUTO_JOIN, { id: own.id, roleIds: [acme.roleIds.member] });
    const join = (it) => (isByDirectory ? scim.createUser(it.email) : signIn(app, it));
    await join(user);
    await setGuest({ userName: user.email }, true);
    await (await user.session.account()).request(DELETE_ACCOUNT, { password: user.password });

    await join(await createUser(app, { email: user.email }));
    expect((await memberAt(user.email))?.isGuest).toBe(isByDirectory ? true : undefined);
  },
);
