import { defineEvent } from '../../platform/index.ts';
import { manageWebhooks } from './permissions.ts';

export const webhookCreated = defineEvent('webhook.created', manageWebhooks);
export const webhookUpdated = defineEvent('webhook.updated', manageWebhooks);
export const webhookRotated = defineEvent('webhook.secret_rotated', manageWebhooks);
export const webhookDeleted = defineEvent('webhook.deleted', manageWebhooks);
export const webhookDisabled = defineEvent('webhook.disabled', manageWebhooks);
export const webhookTested = defineEvent('webhook.tested', manageWebhooks);
export const webhookRedelivered = defineEvent('webhook.redelivered', manageWebhooks);
