import { defineEvent } from '../../platform/index.ts';
import { manageBilling } from '../organizations/index.ts';

export const subscriptionChanged = defineEvent('organization.subscription_changed', manageBilling);
