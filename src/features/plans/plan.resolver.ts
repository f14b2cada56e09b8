import { Args, Ctx, FieldResolver, Int, Mutation, Query, Resolver } from 'type-graphql';
import {
  RequiresNonGuest,
  Public,
  RequiresOperator,
  RequiresOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/index.ts';
import { currentOffer } from './offer.ts';
import { plansOf, setPlan } from './plan.service.ts';
import { Plan, SetPlanArgs } from './plan.types.ts';
import { countSeats } from './seats.ts';

@Resolver(() => Organization)
export class PlanResolver {
  @Public()
  @Query(() => [Plan])
  plans() {
    return currentOffer().plans;
  }

  @RequiresOrgScope()
  @RequiresNonGuest()
  @FieldResolver(() => Plan, { nullable: true, description: 'Without one, nothing is limited.' })
  plan(@Ctx() ctx: RequestContext) {
    return ctx.load(plansOf, ctx.organizationId);
  }

  @RequiresOrgScope()
  @RequiresNonGuest()
  @FieldResolver(() => Int, { nullable: true, description: 'Members and pending invitations.' })
  seatsUsed(@Ctx() ctx: RequestContext) {
    return ctx.load(seatsUsedOf, ctx.organizationId);
  }

  @RequiresOperator()
  @Mutation(() => Organization, { nullable: true, description: "`seats` overrides the plan's." })
  setOrganizationPlan(@Ctx() ctx: RequestContext, @Args(() => SetPlanArgs) args: SetPlanArgs) {
    return setPlan(ctx, args);
  }
}

const seatsUsedOf = ({ db }: RequestContext, ids: readonly string[]) =>
  Promise.all(ids.map((id) => countSeats(db, id)));
