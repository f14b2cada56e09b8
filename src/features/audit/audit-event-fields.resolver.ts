import { GraphQLJSONObject } from 'graphql-scalars';
import { Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { RequestContext } from '../../platform/index.ts';
import { AuditEvent } from './audit-event.entity.ts';
import * as service from './audit.service.ts';
import { encodeEventCursor } from './event-cursor.ts';

@Resolver(() => AuditEvent)
export class AuditEventFieldsResolver {
  @FieldResolver(() => GraphQLJSONObject, {
    name: 'changes',
    nullable: true,
    description:
      'What changed, without the fields that the caller may not read. Null unless the caller may read that kind of thing.',
  })
  visibleChanges(@Ctx() ctx: RequestContext, @Root() event: AuditEvent) {
    return service.visibleChanges(ctx, event);
  }

  @FieldResolver(() => String, {
    nullable: true,
    description:
      'Null once the actor is deleted, for the system, for a declined invitation, and without `read:audit` or `read:members`.',
  })
  actorName(@Ctx() ctx: RequestContext, @Root() event: AuditEvent) {
    return service.actorName(ctx, event);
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
