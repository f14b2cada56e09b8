import 'reflect-metadata';
import { Field, ObjectType, Query, Resolver } from 'type-graphql';
import { Entity } from 'typeorm';
import { readAudit } from '../../src/features/audit/permissions.ts';
import { manageBilling } from '../../src/features/organizations/permissions.ts';
import {
  connectionOf,
  defineEvent,
  defineGuard,
  recordEvent,
  RequiresOrgScope,
  TenantEntity,
} from '../../src/platform/index.ts';

// A feature whose events carry the values of guarded fields.

const RequiresOpenDeal = defineGuard({
  name: 'requiresOpenDeal',
  description: 'Looks at the row.',
  allows: (_ctx, _args, deal) => !deal.isPrivate,
});

@ObjectType()
class FixtureOffer extends TenantEntity {
  @RequiresOrgScope(manageBilling) @Field(() => String) name;
}
const OfferConnection = connectionOf('FixtureOffer', FixtureOffer);

@ObjectType()
@Entity('fixture_deals')
class FixtureDeal extends TenantEntity {
  @Field(() => String) name;
  @RequiresOrgScope(readAudit) @Field(() => String) stage;
  @RequiresOrgScope(manageBilling) @Field(() => String) description;
  @RequiresOrgScope(manageBilling) @Field(() => String, { name: 'price' }) netAmount;
  @RequiresOrgScope(manageBilling) @Field(() => FixtureDeal) rival;
  @RequiresOrgScope(manageBilling) @Field(() => OfferConnection) bids;
  @RequiresOpenDeal() @Field(() => String) terms;
}

@Resolver()
class DealResolver {
  @RequiresOrgScope()
  @Query(() => FixtureDeal, { nullable: true })
  fixtureDeal() {
    return null;
  }
}

export const dealUpdated = defineEvent('fixture_deal.updated', readAudit);
export const pipelineMoved = defineEvent('fixture_pipeline.moved', readAudit);
export const noteOfAnother = defineEvent('fixture_other.noted', readAudit);

export const guardedFeatures = [
  { entities: [FixtureDeal], resolvers: [DealResolver], events: [dealUpdated, pipelineMoved] },
  { events: [noteOfAnother], guards: [RequiresOpenDeal] },
];

export const WHOLE = { name: 'Deal', stage: 'won', description: 'secret', netAmount: 'secret' };
/** For someone with read:audit and without manage:billing. */
export const OPEN = { name: 'Deal', stage: 'won' };

export const record = (app, organizationId, event, changes) =>
  app.platform.inOrganization(organizationId, (ctx) =>
    recordEvent(ctx, event, { organizationId, targetId: 'deal', changes }),
  );
