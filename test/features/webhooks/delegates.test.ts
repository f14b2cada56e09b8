import { useApp } from '../../support/app.ts';
import { describeEachKind } from '../../support/delegate-kinds.ts';
import { createOrganization } from '../../support/fixtures.ts';
import { useReceivers } from '../../support/receiver.ts';
import { createRole } from '../../support/team-operations.ts';
import { createWebhook, deliveryWith, REDELIVER, verify } from './operations.ts';

const app = useApp({ env: { WEBHOOK_ALLOW_LOOPBACK: 'on' } });
const startReceiver = useReceivers();

describeEachKind(({ make, kind, name, END }) => {
  test('is named in the payload, also after it has ended', async () => {
    const [acme, receiver] = [await createOrganization(app), await startReceiver()];
    const { owner } = acme;
    const webhook = await createWebhook(owner.api, receiver, ['role.created']);
    const { id, api } = await make(app, owner, acme, ['manage:roles']);
    await createRole(api, []);
    const delivery = await deliveryWith(owner.api, webhook, { status: 'DELIVERED' });
    await owner.api.request(END, { id });
    await owner.api.request(REDELIVER, { id: delivery.id });
    for (const request of await receiver.received(2)) {
      const { actorId, delegate } = verify(webhook.secret, request).data;
      expect([actorId, delegate]).toEqual([owner.id, { id, kind, name }]);
    }
  });
});
