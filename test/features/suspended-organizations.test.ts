import { CombinedGraphQLErrors } from '@apollo/client';
import { decodeJwt } from 'jose';
import { accessEndOf } from '../../client/src/errors.ts';
import * as features from '../../src/features/index.ts';
import { addTo, importClient, machineGrant, operatorApi, ORGANIZATION } from '../issuer/grants.ts';
import { useApp } from '../support/app.ts';
import { describeEachKind } from '../support/delegate-kinds.ts';
import { createOrganization, createUser } from '../support/fixtures.ts';
import { useSockets } from '../support/socket.ts';
import { DELETE_ORGANIZATION, invite } from '../support/team-operations.ts';

const app = useApp();
const { follow } = useSockets();
const SUSPEND = `mutation ($id: ID!, $reason: String!) {
  suspendOrganization(id: $id, reason: $reason) { suspendedAt }
}`;
const REINSTATE = 'mutation ($id: ID!) { reinstateOrganization(id: $id) { suspendedAt } }';
const SUSPENDED = { code: 'ORGANIZATION_SUSPENDED' };
let operator, acme, neighbour;

const suspend = ({ id }, reason = 'Unpaid') => operator.request(SUSPEND, { id, reason });
const reinstate = ({ id }) => operator.request(REINSTATE, { id });
const tokenAnswer = async ({ session }, organization_id) =>
  (await session.refresh({ organization_id })).body;

beforeAll(async () => {
  operator = await operatorApi(app);
  [acme, neighbour] = [await createOrganization(app), await createOrganization(app)];
  await addTo(app, neighbour, { members: [{ email: acme.owner.email, roles: ['member'] }] });
});
afterEach(() => reinstate(acme));

test('tokens and subscriptions end at once, neighbours go on, and reinstating undoes it', async () => {
  const { api } = acme.owner;
  const subscription = await follow(app, api);
  await suspend(acme);

  expect(await subscription.ending()).toMatchObject(SUSPENDED);
  expect(await api.refusal(DELETE_ORGANIZATION)).toMatchObject(SUSPENDED);
  const { errors } = await api.attempt(ORGANIZATION);
  expect(accessEndOf(new CombinedGraphQLErrors({ errors }))).toBe(SUSPENDED.code);
  const refused = await tokenAnswer(acme.owner, acme.id);
  expect(accessEndOf(Object.assign(new Error(), refused))).toBe(SUSPENDED.code);
  // A stranger learns nothing.
  expect((await tokenAnswer(neighbour.owner, acme.id)).error_description).not.toMatch('SUSPENDED');
  await neighbour.owner.api.request(ORGANIZATION);

  await reinstate(acme);
  expect(await api.request(ORGANIZATION)).toEqual({ organization: { id: acme.id } });
});

test('members still see it in their list, but another becomes their default', async () => {
  const { suspendOrganization } = await suspend(acme);
  const account = await acme.owner.session.account();
  const { organizations } = await account.request('{ organizations { nodes { id suspendedAt } } }');
  expect(organizations.nodes).toContainEqual({ id: acme.id, ...suspendOrganization });
  const { access_token } = await tokenAnswer(acme.owner, 'default');
  expect(decodeJwt(access_token).organization_id).toBe(neighbour.id);
});

test('repeats and races record one event, whose reason only operators read', async () => {
  const { id, name, slug, owner } = await createOrganization(app);
  expect(await operator.refusal(SUSPEND, { id, reason: ' ' })).toMatchObject({ field: 'reason' });
  const [first, second] = await Promise.all([suspend({ id }, 'Fraud'), suspend({ id }, 'Fraud')]);
  expect(second).toEqual(first);
  await Promise.all([reinstate({ id }), reinstate({ id })]);

  const { platformAuditLog } = await operator.request(
    '{ platformAuditLog { nodes { action targetId changes } } }',
  );
  expect(platformAuditLog.nodes.filter(({ targetId }) => targetId === id)).toMatchObject([
    { action: 'organization.reinstated', changes: { name, slug } },
    { action: 'organization.suspended', changes: { name, slug, reason: 'Fraud' } },
  ]);
  const { organization } = await owner.api.request(
    '{ organization { auditLog(first: 2) { nodes { changes } } } }',
  );
  expect(organization.auditLog.nodes).toMatchObject([
    { changes: { isSuspended: false } },
    { changes: { isSuspended: true } },
  ]);
  expect(JSON.stringify(organization)).not.toContain('Fraud');
});

test('a machine gets no token for it, and none that lists it', async () => {
  const client = await importClient(app);
  for (const organization of [acme, neighbour])
    await addTo(app, organization, { clients: [{ id: client.id, roles: ['member'] }] });
  await suspend(acme);
  await expect(machineGrant(app, client, { organization_id: acme.id })).rejects.toMatchObject({
    error_description: expect.stringMatching(/^ORGANIZATION_SUSPENDED: /),
  });
  expect(decodeJwt((await machineGrant(app, client)).access_token).org_uids).toEqual([
    neighbour.id,
  ]);
});

describeEachKind(({ make }) => {
  test('is refused meanwhile, and works afterwards', async () => {
    const { api } = await make(app, acme.owner, acme);
    await suspend(acme);
    expect(await api.refusal(ORGANIZATION)).toMatchObject(SUSPENDED);
    await reinstate(acme);
    await api.request(ORGANIZATION);
  });
});

test('an invitation waits until it is reinstated', async () => {
  const invitee = await createUser(app);
  const id = await invite(acme.owner.api, [acme.roleIds.member], invitee.email);
  const accept = `mutation { acceptInvitationById(id: "${id}") { id } }`;
  const account = await invitee.session.account();
  await suspend(acme);
  expect(await account.refusal(accept)).toMatchObject(SUSPENDED);
  await reinstate(acme);
  await account.request(accept);
});

test('a deleted organization can be suspended, and comes back suspended', async () => {
  const gone = await createOrganization(app);
  await gone.owner.api.request(DELETE_ORGANIZATION);
  await suspend(gone);
  const account = await gone.owner.session.account();
  await account.request(`mutation { restoreOrganization(id: "${gone.id}") { id } }`);
  // Its old token misses another condition too, which a new token would meet.
  expect(await gone.owner.api.refusal(ORGANIZATION)).toMatchObject(SUSPENDED);
});

test('its last owner can delete their account, and it needs a new one to be reinstated', async () => {
  const left = await createOrganization(app);
  await suspend(left);
  const account = await left.owner.session.account();
  await account.request(`mutation { deleteAccount(password: "${left.owner.password}") }`);
  expect((await operator.refusal(REINSTATE, { id: left.id })).code).toBe('LAST_OWNER');

  await addTo(app, left, { members: [{ email: neighbour.owner.email, roles: ['owner'] }] });
  expect((await tokenAnswer(neighbour.owner, left.id)).error_description).toMatch(SUSPENDED.code);
  await reinstate(left);
  await (await neighbour.owner.session.organization(left.id)).request(ORGANIZATION);
});

if ('scim' in features) {
  test('its directory is refused meanwhile', async () => {
    const { createDirectory } = await import('./scim/operations.ts');
    const scim = await createDirectory(acme.owner.api, [acme.roleIds.member]);
    await suspend(acme);
    expect(await scim.refusal('GET', '/Users')).toMatchObject({
      status: 403,
      detail: expect.stringContaining('suspended'),
    });
    await reinstate(acme);
    await scim.request('GET', '/Users');
  });
}
