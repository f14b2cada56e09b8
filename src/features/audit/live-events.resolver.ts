import {
  Args,
  Ctx,
  FieldResolver,
  Query,
  Resolver,
  Root,
  Subscription,
  type SubscribeResolverData,
} from 'type-graphql';
import { organizationEventTypes } from '../../platform/events/visibility.ts';
import { RequiresOrgScope, RequiresToken, type RequestContext } from '../../platform/index.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { FollowArgs } from './audit.inputs.ts';
import { EventType } from './event-type.types.ts';
import * as service from './live-events.service.ts';

@Resolver(() => Organization)
export class LiveEventsResolver {
  @RequiresOrgScope()
  @Subscription(() => AuditEvent, {
    description: 'The committed events that the caller may read, in order. Ends when access does.',
    subscribe: ({ context, args }: SubscribeResolverData<unknown, FollowArgs, RequestContext>) =>
      service.followEvents(context, args),
  })
  organizationEvents(@Root() event: AuditEvent, @Args(() => FollowArgs) _args: FollowArgs) {
    return event;
  }

  @RequiresOrgScope()
  @FieldResolver(() => String, {
    nullable: true,
    description:
      'The cursor of the latest event. Fetch it before your data, then subscribe after it.',
  })
  eventCursor(@Ctx() ctx: RequestContext) {
    return service.latestCursor(ctx);
  }

  @RequiresToken()
  @Query(() => [EventType], { description: 'Every kind of event that an organization can have.' })
  eventTypes(@Ctx() { platform }: RequestContext): EventType[] {
    return organizationEventTypes(platform).map(({ action, permission }) => ({
      action,
      permission: permission?.name,
    }));
  }
}
