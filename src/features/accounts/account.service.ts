import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { User } from './user.entity.ts';

export async function findViewer(ctx: RequestContext): Promise<User | null> {
  const { type, id } = ctx.caller;
  return type === 'user' ? ctx.acrossTenants.findOneBy(User, { id }) : null;
}
