import { useApp } from '../../support/app.ts';
import { eventually } from '../../support/eventually.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { useReceivers } from '../../support/receiver.ts';
import * as team from '../../support/team-operations.ts';
import { CREATE, createWebhook, ROTATE, TEST, UPDATE } from './operations.ts';

const app = useApp({ env: { WEBHOOK_ALLOW_LOOPBACK: 'on' } });
const startReceiver = useReceivers();

const READ = `query ($id: ID!) { organization { webhook(id: $id) {
  eventTypes receivedEventTypes
  failingDelivery { id error lastAttemptAt nextAttemptAt }
  deliveries(first: 20) { nodes { eventType } }
} } }`;

let org, owner, admin;
beforeEach(async () => {
  org = await createOrganization(app, { admin: ['admin'], ian: ['member'] });
  [owner, admin] = [org.owner.api, org.admin.api];
});

const read = async ({ id }) => (await owner.request(READ, { id })).organization.webhook;
const sentTo = async (webhook) =>
  (await read(webhook)).deliveries.nodes.map(({ eventType }) => eventType).reverse();
const update = (api, { id }, input) => api.request(UPDATE, { id, input });
const changeBilling = (email) => owner.request(team.SET_BILLING_EMAIL, { email });
const BILLING = 'organization.billing_email_changed';

test('a pattern gets what its creator could read, and no test of another webhook', async () => {
  const receiver = await startReceiver();
  const ofMembers = await createWebhook(owner, receiver, ['member.*', 'member.removed']);
  const ofOwner = await createWebhook(owner, receiver, ['*']);
  const ofAdmin = await createWebhook(admin, receiver, ['*']);
  await changeBilling('a@example.com');
  await owner.request(team.REMOVE_MEMBER, { memberId: org.ian.memberId });
  await owner.request(TEST, { id: ofMembers.id });

  expect(await sentTo(ofMembers)).toEqual(['member.removed', 'webhook.tested']);
  expect(await sentTo(ofAdmin)).toEqual(['webhook.created', 'member.removed']);
  expect((await sentTo(ofOwner)).slice(2)).toEqual([BILLING, 'member.removed']);
  expect((await read(ofAdmin)).receivedEventTypes).not.toContain(BILLING);
  expect((await read(ofOwner)).receivedEventTypes).toContain(BILLING);
  await receiver.received(8);
});

test("an owner's edit does not widen a pattern, and an admin cannot take over the owner's", async () => {
  const receiver = await startReceiver();
  const ofAdmin = await createWebhook(admin, receiver, ['organization.*']);
  await update(owner, ofAdmin, { description: 'Seen', addEventTypes: ['role.created'] });
  await changeBilling('a@example.com');
  expect(await sentTo(ofAdmin)).toEqual([]);
  await update(owner, ofAdmin, { addEventTypes: ['member.*'] });
  const { receivedEventTypes } = await read(ofAdmin);
  expect(receivedEventTypes).toContain('member.removed');
  expect(receivedEventTypes).not.toContain(BILLING);

  await update(owner, ofAdmin, { addEventTypes: ['*'], removeEventTypes: ['organization.*'] });
  await changeBilling('b@example.com');
  expect(await sentTo(ofAdmin)).toContain(BILLING);
  expect((await read(ofAdmin)).eventTypes).toEqual(['role.created', 'member.*', '*']);
  const { id } = ofAdmin;
  for (const refusal of [
    await admin.refusal(UPDATE, { id, input: { url: `${receiver.url}/mine` } }),
    await admin.refusal(ROTATE, { id }),
  ]) {
    expect(refusal.requiredScopes).toContain('manage:billing');
  }
});

test('a pattern is * or a subject that an organization has', async () => {
  for (const entry of ['nothing.*', 'member*', 'member.r*', '*.created', 'user.*']) {
    const input = { url: 'http://127.0.0.1:9/hook', eventTypes: [entry] };
    expect((await owner.refusal(CREATE, { input })).message).toContain(
      `"${entry}", which does not`,
    );
  }
});

test('a failing webhook says why and when it is tried next, until it works again', async () => {
  const receiver = await startReceiver();
  const webhook = await createWebhook(owner, receiver, ['role.created']);
  expect((await read(webhook)).failingDelivery).toBeNull();
  receiver.answerWith(503);
  await team.createRole(owner, []);
  await eventually(async () => {
    const { id, error, nextAttemptAt } = (await read(webhook)).failingDelivery;
    expect(error).toContain('503');
    const [job] = await app.sql(
      `SELECT run_at FROM graphile_worker._private_jobs WHERE payload->>'deliveryId' = $1`,
      [id],
    );
    expect(Math.abs(job.run_at - new Date(nextAttemptAt))).toBeLessThan(2000);
  });
  // A receiver that hangs builds up a backlog that has had no attempt yet.
  await app.sql(
    `WITH event AS (
       INSERT INTO audit_events (organization_id, sequence, action, actor_type, changes)
       SELECT $1, -n, 'role.created', 'system', '{}' FROM generate_series(1, 150) n RETURNING id
     )
     INSERT INTO webhook_deliveries (organization_id, webhook_id, event_id, event_type)
     SELECT $1, $2, id, 'role.created' FROM event`,
    [org.id, webhook.id],
  );
  expect((await read(webhook)).failingDelivery?.error).toContain('503');
  receiver.answerWith(204);
  await owner.request(TEST, { id: webhook.id });
  await eventually(async () => expect((await read(webhook)).failingDelivery).toBeNull());
});
