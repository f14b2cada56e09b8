import { z } from 'zod';
import { defineSettings, setting, type EventListener } from '../../platform/index.ts';
import { organizationCreated } from '../organizations/index.ts';
import { planIds } from './offer.ts';
import { storePlan } from './plan.service.ts';

export const planSettings = defineSettings({
  STARTING_PLAN: z.lazy(() => setting.oneOf(...planIds())).optional(),
});

/** For an organization that a user creates. One that is imported comes with its members. */
export const giveStartingPlan: EventListener = async (ctx, events) => {
  const planId = planSettings.of(ctx.platform).STARTING_PLAN;
  if (planId === undefined || ctx.author.type === 'system') return;
  for (const { action, targetId: organizationId } of events) {
    if (action === organizationCreated.action) await storePlan(ctx, organizationId, planId);
  }
};
