import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { mayRead, type RequestContext } from '../../platform/index.ts';
import { WebhookDelivery } from './delivery.entity.ts';

@Resolver(() => WebhookDelivery)
export class DeliveryFieldsResolver {
  @FieldResolver(() => String, {
    nullable: true,
    description:
      'The first kilobyte. It may echo the event, so it needs the permission to read that.',
  })
  responseBody(@Ctx() ctx: RequestContext, @Root() delivery: WebhookDelivery) {
    return mayRead(ctx, delivery.eventType) ? delivery.responseBody : null;
  }
}
