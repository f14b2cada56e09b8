import { useTwins } from '../../events/setup.ts';
import { eventually } from '../../support/eventually.ts';
import { createOrganization, createUser } from '../../support/fixtures.ts';
import { MailServer } from '../../support/mail.ts';
import { useReceivers } from '../../support/receiver.ts';
import { DELETE_ORGANIZATION, invite, restore } from '../../support/team-operations.ts';
import { createWidget, withWidgets } from '../../support/widgets.ts';
import {
  createWebhook,
  DELETE,
  deliveryWith,
  readWebhook,
  TEST,
  UPDATE,
  verify,
} from './operations.ts';

const mail = new MailServer();
const { app } = useTwins(async () => {
  const env = { WEBHOOK_ALLOW_LOOPBACK: 'on', SMTP_URL: (await mail.start()).url };
  return withWidgets({ env })();
});
afterAll(() => mail.stop());
const startReceiver = useReceivers();

async function setUp() {
  const { owner, roleIds } = await createOrganization(app);
  const receiver = await startReceiver();
  return { api: owner.api, roleIds, receiver, webhook: await createWebhook(owner.api, receiver) };
}

/** Sets columns of the delivery's job while it waits for a retry, and returns its new row. */
function moveJob({ id }, assignments) {
  return eventually(async () => {
    const jobs = await app.sql(
      `UPDATE graphile_worker._private_jobs SET ${assignments}
       WHERE payload->>'deliveryId' = $1 AND locked_at IS NULL AND last_error IS NOT NULL
       RETURNING attempts, extract(epoch FROM run_at - now())::float AS wait`,
      [id],
    );
    expect(jobs).toHaveLength(1);
    return jobs[0];
  });
}
const skipToLastAttempt = (delivery) =>
  moveJob(delivery, 'attempts = max_attempts - 1, run_at = now()');

test('a receiver that is down gets the event when it is back, always under one id', async () => {
  const { api, receiver, webhook } = await setUp();
  await receiver.stop();
  await createWidget(api);
  const error = expect.stringContaining('ECONNREFUSED');
  const delivery = await deliveryWith(api, webhook, { status: 'PENDING', error });

  receiver.answer = (response) => {
    receiver.answerWith(204);
    response.writeHead(503).end();
  };
  await receiver.start();
  await deliveryWith(api, webhook, { responseStatus: 503 });
  await moveJob(delivery, 'run_at = now()');
  await deliveryWith(api, webhook, { status: 'DELIVERED', error: null });

  for (const request of await receiver.received(2)) {
    expect(request.headers['webhook-id']).toBe(delivery.eventId);
    expect(verify(webhook.secret, request).type).toBe('widget.created');
  }
});

test('the wait grows with the attempts', async () => {
  const { api, receiver, webhook } = await setUp();
  receiver.answerWith(500);
  await createWidget(api);
  const delivery = await deliveryWith(api, webhook, { responseStatus: 500 });
  await moveJob(delivery, 'attempts = 8, run_at = now()');
  await eventually(async () => {
    expect((await moveJob(delivery, 'attempts = attempts')).wait).toBeGreaterThan(3600);
  });
});

test('a redirect is a failure, and is not followed', async () => {
  const { api, receiver, webhook } = await setUp();
  const elsewhere = await startReceiver();
  receiver.answerWith(307, { location: elsewhere.url });
  await createWidget(api);
  await deliveryWith(api, webhook, { status: 'PENDING', error: 'the endpoint answered 307' });
  expect(elsewhere.requests).toEqual([]);
});

test('only the first kilobyte of a response is read', async () => {
  const { api, receiver, webhook } = await setUp();
  receiver.answer = (response) => response.write('x'.repeat(100_000));
  await createWidget(api);
  await deliveryWith(api, webhook, { status: 'DELIVERED', responseBody: 'x'.repeat(1024) });
});

test('an endpoint that hangs runs out of time, and delays neither mail nor other tenants', async () => {
  const [dead, healthy] = [await setUp(), await setUp()];
  dead.receiver.answer = () => {};
  for (let n = 0; n < 5; n++) await createWidget(dead.api);

  await createWidget(healthy.api);
  await invite(dead.api, [dead.roleIds.member], 'guest@example.com');
  await healthy.receiver.received(1);
  await mail.next('guest@example.com');

  const attempted = () =>
    app.sql('SELECT error FROM webhook_deliveries WHERE webhook_id = $1 AND attempts > 0', [
      dead.webhook.id,
    ]);
  await eventually(async () => {
    expect(await attempted()).toEqual([{ error: 'no answer within 10 s' }]);
  });
  // One at a time: the attempt that ran out, and the next.
  await dead.receiver.received(2);
  await dead.api.request(DELETE, { id: dead.webhook.id });
});

test("the hanging endpoints of one user's many organizations delay nobody", async () => {
  const [dead, healthy] = [await setUp(), await setUp()];
  dead.receiver.answer = () => {};
  const { email, session } = await createUser(app);
  const organizations = Array.from({ length: 60 }, (_, n) => ({
    slug: `many-${n}`,
    name: 'Many',
    members: [{ email, roles: ['owner'] }],
  }));
  await app.import({ organizations });
  await app.sql(
    `INSERT INTO webhooks (organization_id, url, event_types)
     SELECT id, $1, '{member.renamed}' FROM organizations WHERE name = 'Many'`,
    [dead.receiver.url],
  );
  await (
    await session.account()
  ).request('mutation { updateProfile(input: { name: "New" }) { id } }');
  await createWidget(healthy.api);

  await Promise.all([dead.receiver.received(60), healthy.receiver.received(1)]);
  const ofMany = `organization_id IN (SELECT id FROM organizations WHERE name = 'Many')`;
  expect(await app.sql(`SELECT FROM webhook_deliveries WHERE attempts > 0 AND ${ofMany}`)).toEqual(
    [],
  );
  await app.sql(`DELETE FROM webhooks WHERE ${ofMany}`);
});

test('lasting failure switches a webhook off, announced, until it is enabled again', async () => {
  const { api, receiver, webhook } = await setUp();
  const watcher = await startReceiver();
  const { secret } = await createWebhook(api, watcher, ['webhook.disabled']);
  receiver.answerWith(500);
  await createWidget(api);
  await skipToLastAttempt(await deliveryWith(api, webhook, { responseStatus: 500 }));
  await deliveryWith(api, webhook, { status: 'FAILED' });
  expect(verify(secret, (await watcher.received(1))[0]).data.targetId).toBe(webhook.id);

  await createWidget(api);
  expect(await readWebhook(api, webhook)).toMatchObject({
    isEnabled: false,
    disabledReason: 'the endpoint answered 500',
    deliveries: { nodes: [{ status: 'FAILED' }] },
  });
  expect(await api.refusal(TEST, { id: webhook.id })).toMatchObject({ code: 'CONFLICT' });

  receiver.answerWith(200);
  const enabled = await api.request(UPDATE, { id: webhook.id, input: { isEnabled: true } });
  expect(enabled.updateWebhook).toEqual({ isEnabled: true, disabledReason: null });
  await createWidget(api);
  await deliveryWith(api, webhook, { status: 'DELIVERED' });
});

test('an endpoint that refuses one event and takes others stays on', async () => {
  const { api, receiver, webhook } = await setUp();
  receiver.answer = (response) => {
    const isTest = JSON.parse(receiver.requests.at(-1).body).type === 'webhook.tested';
    response.writeHead(isTest ? 500 : 200).end();
  };
  const refused = (await api.request(TEST, { id: webhook.id })).testWebhook;
  await createWidget(api);
  await deliveryWith(api, webhook, { status: 'DELIVERED' });
  await skipToLastAttempt(refused);
  await eventually(async () => {
    expect(await readWebhook(api, webhook)).toMatchObject({
      isEnabled: true,
      deliveries: { nodes: [{ status: 'DELIVERED' }, { status: 'FAILED' }] },
    });
  });
});

test('410 Gone switches a webhook off at once', async () => {
  const { api, receiver, webhook } = await setUp();
  receiver.answerWith(410);
  await createWidget(api);
  await deliveryWith(api, webhook, { status: 'FAILED', attempts: 1 });
  expect(await readWebhook(api, webhook)).toMatchObject({ isEnabled: false });
});

test('a deleted organization sends nothing, and after a restore its owner is told so', async () => {
  const organization = await createOrganization(app);
  const { name, owner } = organization;
  const receiver = await startReceiver();
  const webhook = await createWebhook(owner.api, receiver);
  await receiver.stop();
  await createWidget(owner.api);
  const delivery = await deliveryWith(owner.api, webhook, { status: 'PENDING', attempts: 1 });
  await owner.api.request(DELETE_ORGANIZATION);
  await receiver.start();
  await moveJob(delivery, 'run_at = now()');
  const outcome = 'SELECT status FROM webhook_deliveries WHERE id = $1';
  await eventually(async () =>
    expect(await app.sql(outcome, [delivery.id])).toEqual([{ status: 'FAILED' }]),
  );

  await restore(organization);

  const { text } = await mail.about(owner.email, `“${name}” was restored`);
  expect(text).toContain('Send the failed deliveries again');
});
