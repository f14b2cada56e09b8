import { defineTexts, type Advice, type OrganizationContext } from '../../platform/index.ts';
import { WebhookDelivery } from './delivery.entity.ts';
import { IS_CLOSED } from './delivery.job.ts';

const missedEvents = defineTexts(
  'Some events did not reach your webhooks meanwhile. Send the failed deliveries again.',
  {
    // Model-translated. No native speaker has checked it.
    de: 'Einige Ereignisse haben Ihre Webhooks in der Zwischenzeit nicht erreicht. Senden Sie die fehlgeschlagenen Zustellungen erneut.',
  },
);

export const adviseToRedeliver = async ({ db }: OrganizationContext): Promise<Advice[]> =>
  (await db.existsBy(WebhookDelivery, { error: IS_CLOSED })) ? [missedEvents] : [];
