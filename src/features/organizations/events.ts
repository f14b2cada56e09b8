import { defineEvent, definePlatformEvent } from '../../platform/index.ts';
import { manageBilling } from './permissions.ts';

export const organizationCreated = defineEvent('organization.created');
export const organizationUpdated = defineEvent('organization.updated');
export const billingEmailChanged = defineEvent('organization.billing_email_changed', manageBilling);
// The organization's own log goes with it, so the platform's keeps this one.
export const organizationDeleted = definePlatformEvent('organization.deleted');
