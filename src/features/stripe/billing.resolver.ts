import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import {
  RequiresNonDelegate,
  RequiresOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { manageBilling, Organization } from '../organizations/index.ts';
import { Plan } from '../plans/index.ts';
import { BillingSubscription } from './billing.types.ts';
import { createCheckout, createPortal } from './sessions.service.ts';
import { stripeSettings } from './settings.ts';

const toSendTo = { nullable: true, description: 'Returns the address to send the browser to.' };

@Resolver(() => Organization)
export class BillingResolver {
  @RequiresOrgScope(manageBilling)
  @FieldResolver(() => BillingSubscription, { nullable: true, description: 'Null once it ends.' })
  billingSubscription(@Ctx() { db, organizationId }: RequestContext) {
    return db.firstRow<BillingSubscription>(
      `SELECT status, period_ends_at AS "periodEndsAt", cancels_at AS "cancelsAt"
       FROM stripe_customers WHERE organization_id = $1 AND status IS NOT NULL`,
      [organizationId],
    );
  }

  @RequiresOrgScope(manageBilling)
  @Mutation(() => String, toSendTo)
  createCheckoutSession(
    @Ctx() ctx: RequestContext,
    @Arg('planId', () => ID) planId: string,
    @Arg('returnUrl', () => String) returnUrl: string,
  ) {
    return createCheckout(ctx, planId, returnUrl);
  }

  @RequiresOrgScope(manageBilling)
  @RequiresNonDelegate()
  @Mutation(() => String, toSendTo)
  createBillingPortalSession(
    @Ctx() ctx: RequestContext,
    @Arg('returnUrl', () => String) returnUrl: string,
  ) {
    return createPortal(ctx, returnUrl);
  }
}

@Resolver(() => Plan)
export class PlanForSaleResolver {
  @FieldResolver(() => Boolean, { description: 'Whether `createCheckoutSession` takes it.' })
  isForSale(@Root() { id }: Plan, @Ctx() { platform }: RequestContext) {
    return stripeSettings.of(platform).STRIPE_PRICES.some(({ planId }) => planId === id);
  }
}
