import { GraphQLJSONObject } from 'graphql-scalars';
import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { RequestContext } from '../../platform/index.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { encodeEventCursor } from './event-cursor.ts';
import { targetName } from './names.ts';
import { summaryOf } from './summary.ts';
import * as visibility from './visibility.ts';

const OF_SENDER =
  "Needs `read:audit`. Null once the account is erased, for work in the background, and in a customer's log for staff.";

@Resolver(() => AuditEvent)
export class AuditEventFieldsResolver {
  @FieldResolver(() => GraphQLJSONObject, {
    name: 'changes',
    nullable: true,
    description:
      'What changed, without the fields that the caller may not read. Null unless the caller may read that kind of thing.',
  })
  visibleChanges(@Ctx() ctx: RequestContext, @Root() event: AuditEvent) {
    return visibility.visibleChanges(ctx, event);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      'Null once the actor is deleted, for the system, for a declined invitation, and without `read:audit` or `read:members`.',
  })
  actorName(@Ctx() ctx: RequestContext, @Root() event: AuditEvent) {
    return visibility.actorName(ctx, event);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: "As it was then. Null where `changes` is, and once a person's account is erased.",
  })
  targetName(@Ctx() ctx: RequestContext, @Root() event: AuditEvent) {
    return targetName(ctx, event);
  }

  @FieldResolver(() => String, {
    description: "One plain sentence in the reader's language, with only what this reader may see.",
  })
  summary(@Ctx() ctx: RequestContext, @Root() event: AuditEvent) {
    return summaryOf(ctx, event);
  }

  @FieldResolver(() => String, { name: 'ipAddress', nullable: true, description: OF_SENDER })
  visibleIpAddress(@Ctx() ctx: RequestContext, @Root() event: AuditEvent) {
    return visibility.mayKnowSender(ctx, event) ? event.ipAddress : null;
  }

  @FieldResolver(() => String, { name: 'userAgent', nullable: true, description: OF_SENDER })
  visibleUserAgent(@Ctx() ctx: RequestContext, @Root() event: AuditEvent) {
    return visibility.mayKnowSender(ctx, event) ? event.userAgent : null;
  }

  @FieldResolver(() => String, {
    nullable: true,
    description: 'For `organizationEvents(after:)`. Null for an event of the platform.',
  })
  cursor(@Ctx() ctx: RequestContext, @Root() { organizationId, sequence }: AuditEvent) {
    return (
      organizationId &&
      sequence &&
      encodeEventCursor(ctx.platform.vault, { organizationId, sequence })
    );
  }
}
