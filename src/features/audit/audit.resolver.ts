import { Args, Ctx, FieldResolver, Query, Resolver } from 'type-graphql';
import {
  RequiresOperator,
  RequiresOrgScope,
  connectionOf,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { AuditLogArgs } from './audit.inputs.ts';
import * as service from './audit.service.ts';
import { readAudit } from './permissions.ts';

export const AuditEventConnection = connectionOf('AuditEvent', AuditEvent);

@Resolver(() => Organization)
export class AuditResolver {
  @RequiresOrgScope(readAudit)
  @FieldResolver(() => AuditEventConnection, {
    nullable: true,
    description: 'Newest first. An event must match every filter that is given.',
  })
  auditLog(@Ctx() ctx: RequestContext, @Args(() => AuditLogArgs) args: AuditLogArgs) {
    return service.listEvents(ctx, ctx.organizationId, args);
  }

  @RequiresOperator()
  @Query(() => AuditEventConnection, {
    nullable: true,
    description: 'The events that belong to no organization, newest first.',
  })
  platformAuditLog(@Ctx() ctx: RequestContext, @Args(() => AuditLogArgs) args: AuditLogArgs) {
    return service.listEvents(ctx, null, args);
  }
}
