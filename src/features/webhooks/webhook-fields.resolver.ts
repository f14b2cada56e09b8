import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { RequestContext } from '../../platform/index.ts';
import { WebhookDelivery } from './delivery.entity.ts';
import { failuresOfWebhooks } from './delivery.service.ts';
import { receivedBy } from './patterns.ts';
import { oldSecretsEndOfWebhooks } from './webhook-secrets.ts';
import { Webhook } from './webhook.entity.ts';

@Resolver(() => Webhook)
export class WebhookFieldsResolver {
  @FieldResolver(() => Date, {
    nullable: true,
    description: 'Set while a replaced secret still signs: when the last of them ends.',
  })
  oldSecretsEndAt(@Ctx() ctx: RequestContext, @Root() { id }: Webhook) {
    return ctx.load(oldSecretsEndOfWebhooks, id);
  }

  @FieldResolver(() => [String], { description: 'The actions that `eventTypes` stands for today.' })
  receivedEventTypes(@Ctx() { platform }: RequestContext, @Root() webhook: Webhook) {
    return receivedBy(platform, webhook);
  }

  @FieldResolver(() => WebhookDelivery, {
    nullable: true,
    description: 'Set while it is failing: the delivery that was attempted last, if that failed.',
  })
  failingDelivery(@Ctx() ctx: RequestContext, @Root() { id }: Webhook) {
    return ctx.load(failuresOfWebhooks, id);
  }
}
