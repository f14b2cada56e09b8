import { dealUpdated, guardedFeatures, OPEN, record, WHOLE } from '../../forks/guarded-feature.ts';
import { useApp } from '../../support/app.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { useReceivers } from '../../support/receiver.ts';
import { createWebhook, verify } from './operations.ts';

const app = useApp({ env: { WEBHOOK_ALLOW_LOOPBACK: 'on' }, extraFeatures: guardedFeatures });
const startReceiver = useReceivers();

test("a webhook carries no value that needs more than its event's permission", async () => {
  const { id, admin } = await createOrganization(app, { admin: ['admin'] });
  const receiver = await startReceiver();
  const { secret } = await createWebhook(admin.api, receiver, [dealUpdated.action]);
  await record(app, id, dealUpdated, WHOLE);
  const [request] = await receiver.received(1);
  expect(verify(secret, request).data.changes).toEqual(OPEN);
});
