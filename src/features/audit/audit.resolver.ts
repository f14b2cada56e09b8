import { Args, Ctx, FieldResolver, Resolver } from 'type-graphql';
import {
  RequiresOrgScope,
  connectionOf,
  PageArgs,
  type RequestContext,
} from '../../platform/index.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { AuditEvent } from './audit-event.entity.ts';
import * as service from './audit.service.ts';
import { readAudit } from './permissions.ts';

export const AuditEventConnection = connectionOf('AuditEvent', AuditEvent);

@Resolver(() => Organization)
export class AuditResolver {
  @RequiresOrgScope(readAudit)
  @FieldResolver(() => AuditEventConnection, { nullable: true, description: 'Newest first.' })
  auditLog(@Ctx() ctx: RequestContext, @Args(() => PageArgs) page: PageArgs) {
    return service.listEvents(ctx, page);
  }
}
