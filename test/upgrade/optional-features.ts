import * as features from '../../src/features/index.ts';
import { useReceivers } from '../support/receiver.ts';
import { createRole } from '../support/team-operations.ts';

/**
 * For each optional feature that is listed: its fields of `Organization`, and `fill`, which uses
 * the released server and returns what to check after the upgrade.
 */
export function useOptionalFeatures() {
  const startReceiver = useReceivers();

  const projects = {
    selection: 'projects { totalCount nodes { id name createdAt } }',
    async fill(api) {
      const create = () =>
        api.request('mutation { createProject(input: { name: "Plan" }) { name } }');
      await create();
      return async () => expect(await create()).toEqual({ createProject: { name: 'Plan' } });
    },
  };

  const webhooks = {
    selection:
      'webhooks { nodes { id url eventTypes deliveries { nodes { id status attempts } } } }',
    async fill(api) {
      // Deleted together with the feature.
      const { createWebhook, deliveryWith, verify } =
        await import('../features/webhooks/operations.ts');
      const receiver = await startReceiver();
      const webhook = await createWebhook(api, receiver, ['role.created']);
      await createRole(api, []);
      await deliveryWith(api, webhook, { status: 'DELIVERED' });
      return async () => {
        const role = await createRole(api, []);
        const [, delivery] = await receiver.received(2);
        expect(verify(webhook.secret, delivery).data.targetId).toBe(role);
      };
    },
  };

  return Object.entries({ projects, webhooks }).flatMap(([name, part]) =>
    name in features ? [part] : [],
  );
}
