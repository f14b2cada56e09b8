import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { RequestContext } from '../../platform/index.ts';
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
}
