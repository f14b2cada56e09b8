import { defineEvent, definePlatformEvent } from '../../platform/index.ts';
import { manageBilling } from './permissions.ts';

export const organizationCreated = defineEvent('organization.created');
export const organizationUpdated = defineEvent('organization.updated');
export const billingEmailChanged = defineEvent('organization.billing_email_changed', manageBilling);
export const organizationRestored = defineEvent('organization.restored');

// The organization's own log goes with it, so the platform's keeps these.
export const organizationDeleted = definePlatformEvent('organization.deleted');
export const organizationReopened = definePlatformEvent('organization.reopened');
export const organizationPurged = definePlatformEvent('organization.purged');
