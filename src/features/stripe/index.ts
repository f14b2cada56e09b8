import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { plans } from '../plans/index.ts';
import { BillingResolver, PlanForSaleResolver } from './billing.resolver.ts';
import { endPaidPlan } from './cancel.service.ts';
import * as events from './events.ts';
import { stripeSettings } from './settings.ts';
import { syncAfterChanges, syncJob } from './sync.job.ts';
import { stripeWebhook } from './webhook.route.ts';

export const stripe: Feature = {
  needs: { plans },
  migrations: optionalMigrations.stripe,
  libraries: ['stripe'],
  resolvers: [BillingResolver, PlanForSaleResolver],
  events: Object.values(events),
  settings: [stripeSettings],
  routes: [stripeWebhook],
  jobs: [syncJob],
  eventListeners: [syncAfterChanges],
  afterOrganizationRestore: [endPaidPlan],
};
