import { features } from '../../../src/app.ts';
import { useApp } from '../../support/app.ts';
import { eventually } from '../../support/eventually.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { useReceivers } from '../../support/receiver.ts';
import { latestCursor, useSockets } from '../../support/socket.ts';
import {
  createProject,
  DELETE,
  olderApp,
  RENAME,
  RESTRICT,
  SET_GUEST,
  share,
  UNSHARE,
} from './operations.ts';

const app = useApp({ env: { WEBHOOK_ALLOW_LOOPBACK: 'on' } });
const { connect, follow } = useSockets();
const startReceiver = useReceivers();
const people = () =>
  createOrganization(app, { ada: ['member'], bob: ['member'], admin: ['admin'] });

const actionsOn = (id, events) =>
  events.filter(({ targetId }) => targetId === id).map(({ action }) => action);

async function logOf(api, id) {
  const query = `query ($id: ID!) { organization { auditLog(targetId: $id) { totalCount nodes { action changes } } } }`;
  const { nodes, totalCount } = (await api.request(query, { id })).organization.auditLog;
  expect(totalCount).toBe(nodes.length);
  return nodes.toReversed();
}

test('the audit log shows a project to those who see it now, or did when it was deleted', async () => {
  const { owner, ada, admin } = await people();
  const id = await createProject(ada.api, 'Plan', false);
  expect(await logOf(admin.api, id)).toHaveLength(1);
  await ada.api.request(RESTRICT, { id });
  expect(await logOf(admin.api, id)).toEqual([]);

  const kept = await createProject(ada.api, 'Kept');
  await share(ada.api, kept, admin);
  for (const each of [id, kept]) await ada.api.request(DELETE, { id: each });
  expect(await logOf(admin.api, id)).toEqual([]);
  expect(await logOf(owner.api, id)).toHaveLength(3);
  // Whom it is shared with is for those who manage it.
  expect(await logOf(admin.api, kept)).toEqual([
    { action: 'project.created', changes: { name: 'Kept', isRestricted: true } },
    { action: 'project.shared', changes: {} },
    { action: 'project.deleted', changes: { name: 'Kept' } },
  ]);
  expect((await logOf(owner.api, kept))[1].changes).toMatchObject({
    memberId: admin.memberId,
    level: 'VIEW',
  });
});

test('a subscriber hears of a project while they have a share, also of its deletion', async () => {
  const { owner, ada, bob, admin } = await people();
  const cursor = await latestCursor(admin.api);
  const [ofOwner, ofBob, ofAdmin] = [
    await follow(app, owner.api),
    await follow(app, bob.api),
    await follow(app, admin.api),
  ];
  const id = await createProject(ada.api, 'Secret');
  const catchUp = async () => {
    const mark = await createProject(ada.api, 'Mark', false);
    await Promise.all([ofOwner, ofBob, ofAdmin].map((it) => it.until(mark)));
    return mark;
  };
  await catchUp();
  await share(ada.api, id, bob);
  await catchUp();
  const shareId = await share(ada.api, id, admin);
  await catchUp();
  await ada.api.request(UNSHARE, { id, shareId });
  await ada.api.request(DELETE, { id });
  const mark = await catchUp();

  expect(actionsOn(id, ofOwner.events)).toHaveLength(5);
  expect(actionsOn(id, ofBob.events)).toEqual([
    'project.shared',
    'project.shared',
    'project.unshared',
    'project.deleted',
  ]);
  expect(actionsOn(id, ofAdmin.events)).toEqual(['project.shared']);
  // The event after this cursor is hidden, which does not make the cursor too old.
  expect(actionsOn(id, await connect(app, admin.api.token).follow(cursor).until(mark))).toEqual([]);
});

test('a guest hears of nothing but what is shared with them and what their permissions cover', async () => {
  const { owner, ada, bob } = await people();
  await owner.api.request(SET_GUEST, { memberId: bob.memberId });
  const id = await createProject(ada.api, 'Shared', false);
  await share(ada.api, id, bob);
  const subscription = await follow(app, bob.api);
  await createProject(ada.api, 'Open', false);
  await owner.api.request(
    'mutation { updateOrganization(input: { metadata: { tier: 1 } }) { id } }',
  );
  await owner.api.request(
    'mutation { createRole(input: { name: "Clerk", permissions: [] }) { id } }',
  );
  await ada.api.request(RENAME, { id });
  expect((await subscription.until(id)).map(({ action }) => action)).toEqual(['project.updated']);
});

const hasRoute = (path) => features.some(({ routes }) => routes?.some((it) => it.path === path));

// A fork may have deleted the export, or webhooks.
if (hasRoute('/organization/export'))
  test('an export has what its caller sees', async () => {
    const { id, owner, ada } = await people();
    await createProject(ada.api, 'Top secret');
    const older = await olderApp({ id, owner });
    async function exportFor({ token }) {
      const response = await fetch(`${app.url}/organization/export`, {
        headers: { authorization: `Bearer ${token}` },
      });
      expect(response.status).toBe(200);
      return response.text();
    }
    expect(await exportFor(owner.api)).toMatch(/"projects".*Top secret[^]*"tenantry_shares"/);
    expect(await exportFor(older)).not.toMatch(/Top secret|"tenantry_shares"/);
  });

const hasWebhooks = features.some(({ permissions }) =>
  permissions?.some(({ name }) => name === 'manage:webhooks'),
);

if (hasWebhooks)
  describe('webhooks', () => {
    const CREATE = `mutation ($url: String!) {
    createWebhook(input: { url: $url, eventTypes: ["project.created"] }) { webhook { id receivesRestricted } }
  }`;
    const MOVE = `mutation ($id: ID!, $url: String!) { updateWebhook(id: $id, input: { url: $url }) { receivesRestricted } }`;
    const REWORD = `mutation ($id: ID!) { updateWebhook(id: $id, input: { description: "New" }) { id } }`;
    const REDELIVER = `mutation ($id: ID!) { redeliverWebhookDelivery(id: $id) { id } }`;
    const namesAt = async (receiver, count) =>
      (await receiver.received(count)).map(({ body }) => JSON.parse(body).data.changes.name);
    async function deliveriesFor(api, id) {
      const query = `query ($id: ID!) { organization { webhook(id: $id) { deliveries { nodes { id error } } } } }`;
      return (await api.request(query, { id })).organization.webhook.deliveries.nodes;
    }

    test('get restricted rows only if whoever gave their URL saw all, and each editor since', async () => {
      const { owner, ada, admin } = await people();
      const [ofOwner, ofAdmin, moved] = [
        await startReceiver(),
        await startReceiver(),
        await startReceiver(),
      ];
      const { webhook } = (await owner.api.request(CREATE, { url: ofOwner.url })).createWebhook;
      const admins = (await admin.api.request(CREATE, { url: ofAdmin.url })).createWebhook.webhook;
      await owner.api.request(REWORD, admins);
      await owner.api.request(REWORD, webhook);
      await createProject(ada.api, 'Secret');
      expect(await namesAt(ofOwner, 1)).toEqual(['Secret']);

      const [delivery] = await deliveriesFor(owner.api, webhook.id);
      expect(await deliveriesFor(admin.api, webhook.id)).toEqual([]);
      expect(await admin.api.refusal(REDELIVER, delivery)).toMatchObject({ code: 'NOT_FOUND' });

      expect(await admin.api.request(MOVE, { id: webhook.id, url: moved.url })).toEqual({
        updateWebhook: { receivesRestricted: false },
      });
      await owner.api.request(REDELIVER, { id: delivery.id });
      await eventually(async () => {
        expect(await deliveriesFor(owner.api, webhook.id)).toMatchObject([
          { error: 'the event is about something restricted' },
        ]);
      });
      await createProject(ada.api, 'Second secret');
      await createProject(ada.api, 'Open', false);
      expect(await namesAt(moved, 1)).toEqual(['Open']);
      expect(await namesAt(ofAdmin, 1)).toEqual(['Open']);

      const reach = async () =>
        (await app.sql('SELECT receives_restricted FROM webhooks WHERE id = $1', [admins.id]))[0];
      await owner.api.request(MOVE, { id: admins.id, url: ofAdmin.url });
      expect(await reach()).toEqual({ receives_restricted: true });
      await admin.api.request(REWORD, admins);
      expect(await reach()).toEqual({ receives_restricted: false });
    });
  });
