import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { mayRead, type RequestContext } from '../../platform/index.ts';
import { DeliveryStatus, WebhookDelivery } from './delivery.entity.ts';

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

  @FieldResolver(() => Date, {
    nullable: true,
    description: 'When a failed attempt is followed by the next, at the earliest.',
  })
  nextAttemptAt(@Root() { status, retryAt }: WebhookDelivery) {
    return status === DeliveryStatus.PENDING ? retryAt : null;
  }
}
