import { Arg, Args, Ctx, FieldResolver, ID, Int, Mutation, Query, Resolver } from 'type-graphql';
import {
  RequiresNonGuest,
  Public,
  RequiresOperator,
  RequiresOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { getOrganization, Organization } from '../organizations/index.ts';
import { currentOffer } from './offer.ts';
import { findPlans, plansOf, setPlan } from './plan.service.ts';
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
    return ctx.load(seatCounts, ctx.organizationId);
  }

  @RequiresOperator()
  @Query(() => Plan, { nullable: true, description: "Any organization's `plan`." })
  async planOf(@Ctx() ctx: RequestContext, @Arg('organizationId', () => ID) givenId: string) {
    const { id } = await getOrganization(ctx.acrossTenants, givenId);
    return (await findPlans(ctx.acrossTenants, [id])).get(id);
  }

  @RequiresOperator()
  @Query(() => Int, { nullable: true, description: "Any organization's `seatsUsed`." })
  async seatsUsedOf(@Ctx() ctx: RequestContext, @Arg('organizationId', () => ID) givenId: string) {
    const { id } = await getOrganization(ctx.acrossTenants, givenId);
    return countSeats(ctx.acrossTenants, id);
  }

  @RequiresOperator()
  @Mutation(() => Organization, { nullable: true, description: "`seats` overrides the plan's." })
  setOrganizationPlan(@Ctx() ctx: RequestContext, @Args(() => SetPlanArgs) args: SetPlanArgs) {
    return setPlan(ctx, args);
  }
}

const seatCounts = ({ db }: RequestContext, ids: readonly string[]) =>
  Promise.all(ids.map((id) => countSeats(db, id)));
