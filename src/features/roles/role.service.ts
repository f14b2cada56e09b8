import { IsNull } from 'typeorm';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { Role } from './role.entity.ts';

export function listRoles(ctx: RequestContext): Promise<Role[]> {
  return ctx.db.find(Role, {
    where: [{ organizationId: IsNull() }, { organizationId: ctx.organizationId }],
    order: { organizationId: { direction: 'ASC', nulls: 'FIRST' }, id: 'ASC' },
  });
}
