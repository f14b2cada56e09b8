import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { DeliveryFieldsResolver } from './delivery-fields.resolver.ts';
import { WebhookDelivery } from './delivery.entity.ts';
import { deliveryJob } from './delivery.job.ts';
import { DeliveryResolver } from './delivery.resolver.ts';
import * as events from './events.ts';
import { fanOut } from './fan-out.ts';
import * as permissions from './permissions.ts';
import { webhookQuota } from './quotas.ts';
import { adviseToRedeliver } from './restore.ts';
import { webhookSettings } from './settings.ts';
import { WebhookFieldsResolver } from './webhook-fields.resolver.ts';
import { Webhook } from './webhook.entity.ts';
import { WebhookResolver } from './webhook.resolver.ts';

export const webhooks: Feature = {
  migrations: optionalMigrations.webhooks,
  libraries: ['standardwebhooks'],
  entities: [Webhook, WebhookDelivery],
  resolvers: [WebhookResolver, WebhookFieldsResolver, DeliveryResolver, DeliveryFieldsResolver],
  permissions: Object.values(permissions),
  events: Object.values(events),
  quotas: [webhookQuota],
  settings: [webhookSettings],
  eventListeners: [fanOut],
  afterOrganizationRestore: [adviseToRedeliver],
  jobs: [deliveryJob],
  encryptedColumns: [{ table: 'webhook_secrets', column: 'encrypted_secret' }],
  sweeps: [
    { table: 'webhook_secrets', where: 'expires_at < now()' },
    { table: 'webhook_deliveries', where: `created_at < now() - interval '30 days'` },
  ],
};
