import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import {
  ChangesAccess,
  RequiresOrgScope,
  connectionOf,
  PageArgs,
  type RequestContext,
} from '../../platform/index.ts';
import { WebhookDelivery } from './delivery.entity.ts';
import * as service from './delivery.service.ts';
import { manageWebhooks } from './permissions.ts';
import { Webhook } from './webhook.entity.ts';

const DeliveryConnection = connectionOf('WebhookDelivery', WebhookDelivery);

@Resolver(() => Webhook)
export class DeliveryResolver {
  @RequiresOrgScope(manageWebhooks)
  @FieldResolver(() => DeliveryConnection, {
    nullable: true,
    description: 'Of the last 30 days, newest first.',
  })
  deliveries(
    @Ctx() ctx: RequestContext,
    @Root() webhook: Webhook,
    @Args(() => PageArgs) page: PageArgs,
  ) {
    return service.listDeliveries(ctx, webhook, page);
  }

  @RequiresOrgScope(manageWebhooks)
  @ChangesAccess()
  @Mutation(() => WebhookDelivery, {
    nullable: true,
    description: 'Sends a `webhook.tested` event to this webhook alone.',
  })
  testWebhook(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.testWebhook(ctx, id);
  }

  @RequiresOrgScope(manageWebhooks)
  @ChangesAccess()
  @Mutation(() => WebhookDelivery, {
    nullable: true,
    description: 'Sends a delivery again, under the same `webhook-id`.',
  })
  redeliverWebhookDelivery(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.redeliver(ctx, id);
  }
}
