import { Arg, Args, Ctx, FieldResolver, ID, Int, Mutation, Resolver } from 'type-graphql';
import {
  ChangesAccess,
  connectionOf,
  PageArgs,
  RequiresNonDelegate,
  RequiresOrgScope,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/index.ts';
import { manageWebhooks } from './permissions.ts';
import { Webhook, WebhookCredentials } from './webhook.entity.ts';
import { CreateWebhookInput, UpdateWebhookInput } from './webhook.inputs.ts';
import * as service from './webhook.service.ts';

const WebhookConnection = connectionOf('Webhook', Webhook);

@Resolver(() => Organization)
export class WebhookResolver {
  @RequiresOrgScope(manageWebhooks)
  @FieldResolver(() => WebhookConnection, { nullable: true, description: 'Oldest first.' })
  webhooks(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return service.listWebhooks(ctx, page);
  }

  @RequiresOrgScope(manageWebhooks)
  @FieldResolver(() => Webhook, {
    nullable: true,
    description: 'Null if this organization has no such id.',
  })
  webhook(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.findWebhook(ctx, id);
  }

  @RequiresOrgScope(manageWebhooks)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => WebhookCredentials, {
    nullable: true,
    description: 'Sends the chosen events to a URL from now on.',
  })
  createWebhook(
    @Ctx() ctx: RequestContext,
    @Arg('input', () => CreateWebhookInput) input: CreateWebhookInput,
  ) {
    return service.createWebhook(ctx, input);
  }

  @RequiresOrgScope(manageWebhooks)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => Webhook, { nullable: true, description: 'Changes it, or switches it on or off.' })
  updateWebhook(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('input', () => UpdateWebhookInput) input: UpdateWebhookInput,
  ) {
    return service.updateWebhook(ctx, id, input);
  }

  @RequiresOrgScope(manageWebhooks)
  @ChangesAccess()
  @RequiresNonDelegate()
  @Mutation(() => WebhookCredentials, {
    nullable: true,
    description:
      'For `overlapSeconds` (up to 7 days), the old secret signs as well. Older secrets keep their own ends, and without an overlap all end.',
  })
  rotateWebhookSecret(
    @Ctx() ctx: RequestContext,
    @Arg('id', () => ID) id: string,
    @Arg('overlapSeconds', () => Int, { nullable: true }) overlapSeconds?: number | null,
  ) {
    return service.rotateWebhookSecret(ctx, id, overlapSeconds);
  }

  @RequiresOrgScope(manageWebhooks)
  @ChangesAccess()
  @Mutation(() => ID, {
    nullable: true,
    description: 'Deletes it with its deliveries. Returns its id.',
  })
  deleteWebhook(@Ctx() ctx: RequestContext, @Arg('id', () => ID) id: string) {
    return service.deleteWebhook(ctx, id);
  }
}
