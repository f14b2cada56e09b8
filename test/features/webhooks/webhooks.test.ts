import { loadConfig } from '../../../src/config.ts';
import { useTwins } from '../../events/setup.ts';
import { APP_SECRET, startApp } from '../../support/app.ts';
import { dumpDatabase } from '../../support/database.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { useReceivers } from '../../support/receiver.ts';
import { REMOVE_MEMBER } from '../../support/team-operations.ts';
import { rolesWith } from '../../support/template.ts';
import { createWidget, withWidgets } from '../../support/widgets.ts';
import {
  CREATE,
  createWebhook,
  DELETE,
  deliveryWith,
  LIST,
  readWebhook,
  REDELIVER,
  ROTATE,
  TEST,
  UPDATE,
  verify,
} from './operations.ts';

const { app, twin } = useTwins(withWidgets({ env: { WEBHOOK_ALLOW_LOOPBACK: 'on' } }));
const startReceiver = useReceivers();

const BILLING_EVENT = 'organization.billing_email_changed';

async function setUp(members = {}, eventTypes = undefined) {
  const organization = await createOrganization(app, members);
  const { api } = organization.owner;
  const receiver = await startReceiver();
  return {
    ...organization,
    api,
    receiver,
    webhook: await createWebhook(api, receiver, eventTypes),
  };
}

/** Every mutation, with variables that work on this webhook. */
async function mutationsOn({ api, receiver, webhook: { id } }) {
  const delivery = (await api.request(TEST, { id })).testWebhook;
  return {
    create: [CREATE, { input: { url: receiver.url, eventTypes: ['widget.created'] } }],
    update: [UPDATE, { id, input: { description: 'Changed' } }],
    rotate: [ROTATE, { id }],
    test: [TEST, { id }],
    redeliver: [REDELIVER, { id: delivery.id }],
    remove: [DELETE, { id }],
  };
}

test("a chosen event of the webhook's organization arrives as a Standard Webhook", async () => {
  const { id, owner, api, receiver, webhook } = await setUp();
  await createWidget((await createOrganization(app)).owner.api);
  await api.request(UPDATE, { id: webhook.id, input: { description: 'Not a chosen event' } });
  const targetId = await createWidget(twin.api(api.token));

  const delivery = await deliveryWith(api, webhook, { status: 'DELIVERED' });
  expect(delivery).toMatchObject({ attempts: 1, responseStatus: 200, responseBody: 'thanks' });
  const [request] = await receiver.received(1);
  expect(request.headers['webhook-id']).toBe(delivery.eventId);
  expect(verify(webhook.secret, request)).toEqual({
    type: 'widget.created',
    timestamp: expect.stringMatching(/^\d{4}-.*Z$/),
    data: {
      id: delivery.eventId,
      organizationId: id,
      sequence: expect.any(Number),
      actorType: 'user',
      actorId: owner.id,
      supportAccessId: null,
      targetId,
      changes: { name: 'Plan' },
    },
  });
});

test('the secret is in neither the database nor the log', async () => {
  const { webhook } = await setUp();
  const stored = (await dumpDatabase(app.config.DATABASE_URL)) + JSON.stringify(app.logs);
  expect(stored).toContain(webhook.id);
  expect(stored).not.toContain(webhook.secret.replace('whsec_', ''));
});

test('after a rotation, each old secret signs until its own end', async () => {
  const { api, receiver, webhook } = await setUp();
  const rotate = async (overlapSeconds) =>
    (await api.request(ROTATE, { id: webhook.id, overlapSeconds })).rotateWebhookSecret.secret;
  const oldSecretsEndAt = async () =>
    (await api.request(`{ organization { webhook(id: "${webhook.id}") { oldSecretsEndAt } } }`))
      .organization.webhook.oldSecretsEndAt;
  async function expectSigners(current, retired = []) {
    const count = receiver.requests.length + 1;
    await createWidget(api);
    const request = (await receiver.received(count)).at(-1);
    for (const secret of current) expect(verify(secret, request).type).toBe('widget.created');
    for (const secret of retired) expect(() => verify(secret, request)).toThrow('No matching');
  }

  const second = await rotate();
  await expectSigners([second], [webhook.secret]);
  const third = await rotate(3600);
  await expectSigners([second, third]);
  await app.sql(`UPDATE webhook_secrets SET expires_at = expires_at - interval '1 hour'`);
  await expectSigners([third], [second]);
  expect(await oldSecretsEndAt()).toBeNull();

  const fourth = await rotate(7200);
  const promised = await oldSecretsEndAt();
  const fifth = await rotate(60);
  await expectSigners([third, fourth, fifth]);
  expect(await oldSecretsEndAt()).toBe(promised);
  await app.sql(`UPDATE webhook_secrets SET expires_at = expires_at - interval '1 hour'`);
  await expectSigners([third, fifth], [fourth]);

  for (let old = 1; old < 10; old++) await rotate(60);
  expect(await api.refusal(ROTATE, { id: webhook.id, overlapSeconds: 60 })).toMatchObject({
    code: 'CONFLICT',
  });
  await expectSigners([await rotate(0)], [third, fifth]);
});

test('old secrets go on signing under a new APP_SECRET', async () => {
  const before = await startApp(await withWidgets({ env: { WEBHOOK_ALLOW_LOOPBACK: 'on' } })());
  const { owner, id } = await createOrganization(before);
  const receiver = await startReceiver();
  const webhook = await createWebhook(owner.api, receiver, ['webhook.tested']);
  const rotate = async () =>
    (await owner.api.request(ROTATE, { id: webhook.id, overlapSeconds: 600 })).rotateWebhookSecret
      .secret;
  const secrets = [webhook.secret, await rotate(), await rotate()];
  await before.stop();

  const next = { APP_SECRET: `another ${APP_SECRET}`, PORT: String(before.config.PORT) };
  await (await before.startTwin({ ...next, APP_SECRET_PREVIOUS: APP_SECRET })).stop();
  const after = await before.startTwin(next);
  try {
    await (await owner.session.organization(id)).request(TEST, { id: webhook.id });
    const [request] = await receiver.received(1);
    for (const secret of secrets) expect(verify(secret, request).type).toBe('webhook.tested');
  } finally {
    await after.stop();
  }
});

test('a test event goes to its own webhook alone, and is redelivered under the same id', async () => {
  const { api, receiver, webhook } = await setUp();
  const bystander = await createWebhook(api, receiver, ['webhook.tested']);
  const { id, eventId } = (await api.request(TEST, { id: webhook.id })).testWebhook;
  await deliveryWith(api, webhook, { id, status: 'DELIVERED' });

  await api.request(REDELIVER, { id });
  await deliveryWith(api, webhook, { id, status: 'DELIVERED', attempts: 2 });
  for (const request of await receiver.received(2)) {
    expect(request.headers['webhook-id']).toBe(eventId);
    expect(verify(webhook.secret, request).type).toBe('webhook.tested');
  }
  expect((await readWebhook(api, bystander)).deliveries.nodes).toEqual([]);
});

test('a webhook outlives its creator', async () => {
  const { owner, ann } = await createOrganization(app, { ann: ['admin'] });
  const webhook = await createWebhook(ann.api, await startReceiver());
  await owner.api.request(REMOVE_MEMBER, { memberId: ann.memberId });
  await createWidget(owner.api);
  await deliveryWith(owner.api, webhook, { status: 'DELIVERED' });
});

test.each([[[]], [['no.such_event']], [['organization.deleted']]])(
  'the event types %j cannot be chosen',
  async (eventTypes) => {
    const { api, receiver } = await setUp();
    expect(await api.refusal(CREATE, { input: { url: receiver.url, eventTypes } })).toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.stringContaining('eventTypes'),
    });
  },
);

test('nobody chooses or steers events that they may not read', async () => {
  const setup = await setUp({ ann: ['admin'] }, [BILLING_EVENT]);
  const { ann, receiver } = setup;
  const { update, rotate, test, redeliver } = await mutationsOn(setup);
  const own = await createWebhook(ann.api, receiver);
  const input = { url: receiver.url, eventTypes: [BILLING_EVENT] };
  const choosing = [
    [CREATE, { input }],
    [UPDATE, { id: own.id, input }],
  ];
  for (const mutation of [...choosing, update, rotate, test, redeliver]) {
    expect(await ann.api.refusal(...mutation)).toMatchObject({
      code: 'FORBIDDEN',
      message: 'These events need manage:billing.',
    });
  }
});

test('webhooks need manage:webhooks', async () => {
  const setup = await setUp({ ann: ['admin'], bob: ['member'] });
  for (const operation of [[LIST], ...Object.values(await mutationsOn(setup))]) {
    expect(await setup.bob.api.refusal(...operation)).toMatchObject({
      code: 'FORBIDDEN',
      message: 'Missing permission: manage:webhooks.',
    });
    await setup.ann.api.request(...operation);
  }
  expect(await readWebhook(setup.api, setup.webhook)).toBeUndefined();
});

test('of the template roles, owner and admin start with manage:webhooks', () => {
  expect(rolesWith('manage:webhooks')).toEqual(['owner', 'admin']);
});

test("another organization's webhook is not found", async () => {
  const { update, rotate, test, redeliver, remove } = await mutationsOn(await setUp());
  const { owner } = await createOrganization(app);
  for (const mutation of [update, rotate, test, redeliver, remove]) {
    expect(await owner.api.refusal(...mutation)).toMatchObject({ code: 'NOT_FOUND' });
  }
});

test('by default, a webhook to loopback cannot be created', async () => {
  const { owner } = await createOrganization(app);
  const input = { url: (await startReceiver()).url, eventTypes: ['member.added'] };
  const strict = await app.startTwin({ WEBHOOK_ALLOW_LOOPBACK: undefined });
  const refusal = await strict.api(owner.api.token).refusal(CREATE, { input }).finally(strict.stop);
  expect(refusal).toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining('must be a public HTTPS address'),
  });
});

test('production refuses the setting that allows it', () => {
  const problem = 'WEBHOOK_ALLOW_LOOPBACK is for development, and must be off in production';
  expect(() => loadConfig({ NODE_ENV: 'production', WEBHOOK_ALLOW_LOOPBACK: 'on' })).toThrow(
    expect.objectContaining({ problems: expect.arrayContaining([problem]) }),
  );
});

test('a bad address and an unknown event are reported together', async () => {
  const { owner } = await createOrganization(app);
  const input = { url: 'ftp://localhost', eventTypes: ['no.such'] };
  expect((await owner.api.refusal(CREATE, { input })).fields).toMatchObject([
    { field: 'url', reason: 'INVALID_URL' },
    { field: 'eventTypes', reason: 'UNKNOWN_VALUE' },
  ]);
});

test('webhook(id:) finds that one', async () => {
  const { owner } = await createOrganization(app);
  const receiver = await startReceiver();
  await createWebhook(owner.api, receiver);
  const { id } = await createWebhook(owner.api, receiver);
  const { organization } = await owner.api.request(
    `{ organization { webhook(id: "${id}") { id } } }`,
  );
  expect(organization.webhook).toEqual({ id });
});
