import { Raw } from 'typeorm';
import { endSignIns } from '../../platform/auth/sign-ins.ts';
import {
  changeAccess,
  type Context,
  email,
  recordEvent,
  type EventDefinition,
  type SearchArgs,
  paginateEntities,
  searchFor,
  isUuid,
} from '../../platform/index.ts';
import { getUser, getVerifiedUser } from '../accounts/account.service.ts';
import { userReinstated, userSuspended, userUpdated } from '../accounts/events.ts';
import { User } from '../accounts/user.entity.ts';
import { Organization } from '../organizations/organization.entity.ts';

export async function allOrganizations({ acrossTenants: db }: Context, args: SearchArgs) {
  const address = email.safeParse(args.search).data;
  const user = address && (await db.findOneBy(User, { email: address }));
  if (!user) return paginateEntities(db, Organization, args, matching(args));
  const joined = 'SELECT organization_id FROM members WHERE user_id = :userId';
  const id = Raw((column) => `${column} IN (${joined})`, { userId: user.id });
  return paginateEntities(db, Organization, args, { id });
}

export function allUsers(ctx: Context, args: SearchArgs) {
  return paginateEntities(ctx.acrossTenants, User, args, matching(args));
}

export async function suspendUser(ctx: Context, id: string): Promise<User> {
  const user = await getUser(ctx.acrossTenants, id);
  if (user.suspendedAt) return user;
  return changeAccess(ctx, 'all', async () => {
    await endSignIns(ctx.acrossTenants, [user.id]);
    return update(ctx, user, userSuspended, { suspendedAt: new Date() });
  });
}

export async function reinstateUser(ctx: Context, id: string): Promise<User> {
  const user = await getUser(ctx.acrossTenants, id);
  return user.suspendedAt ? update(ctx, user, userReinstated, { suspendedAt: null }) : user;
}

export async function setOperator(ctx: Context, id: string, isOperator: boolean): Promise<User> {
  const user = await (isOperator ? getVerifiedUser : getUser)(ctx.acrossTenants, id);
  return user.isOperator === isOperator ? user : update(ctx, user, userUpdated, { isOperator });
}

async function update(ctx: Context, user: User, event: EventDefinition, changes: Partial<User>) {
  await ctx.acrossTenants.update(User, { id: user.id }, changes);
  await recordEvent(ctx, event, { organizationId: null, targetId: user.id, changes });
  return Object.assign(user, changes);
}

/** An id finds that one row. Other text is looked for in the name, and in the address or slug. */
function matching({ search }: SearchArgs) {
  if (search && isUuid(search)) return { id: search };
  const filter = searchFor(search, { isSearchForm: true });
  return filter ? { tenantrySearchText: filter } : {};
}
