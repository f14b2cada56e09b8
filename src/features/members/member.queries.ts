import { Any, MoreThanOrEqual, type FindOperator, type FindOptionsWhere } from 'typeorm';
import { completePage } from '../../platform/graphql/paging.ts';
import {
  type Context,
  heldRoleIdsSql,
  checkAll,
  isUuid,
  notFound,
  paginateEntities,
  searchFor,
  SortDirection,
  type Db,
  type OrganizationContext,
  type Page,
} from '../../platform/index.ts';
import { once } from '../../platform/runtime/once.ts';
import { User } from '../accounts/user.entity.ts';
import { idsOf } from '../roles/role-holders.ts';
import { withRoles } from '../roles/role.queries.ts';
import { Member, memberRoles, type FullMember } from './member.entity.ts';
import { MemberSort, type MembersArgs } from './member.inputs.ts';

const SORT_COLUMNS = { JOINED: undefined, NAME: 'sortName', EMAIL: 'sortEmail' } as const;

export function listMembers(ctx: OrganizationContext, args: MembersArgs): Page<FullMember> {
  return completePage(searchMembers(ctx, args), (members) => withUsersAndRoles(ctx.db, members));
}

/** As `listMembers`, but with no roles, or only the users' ids, unless they are among these fields. */
export function listMembersFor(
  ctx: OrganizationContext,
  args: MembersArgs,
  fields: string[],
): Page<Member> {
  const { db } = ctx;
  return completePage(searchMembers(ctx, args), async (members) => {
    const [, visible] = await Promise.all([
      fields.includes('roles') && withRoles(db, members),
      fields.includes('user') ? withUsers(db, members) : withVisibleUser(db, members),
    ]);
    return visible;
  });
}

function searchMembers(ctx: OrganizationContext, args: MembersArgs): Page<Member> {
  let searchText: FindOperator<string> | undefined;
  const [, page] = checkAll(
    () => (searchText = searchFor(args.search, { isSearchForm: true })),
    () => pageOfMembers(ctx, args, searchText),
  );
  return page;
}

function pageOfMembers(
  { db, organizationId }: OrganizationContext,
  args: MembersArgs,
  searchText: FindOperator<string> | undefined,
): Page<Member> {
  const sortBy = SORT_COLUMNS[args.sort ?? MemberSort.JOINED];
  const descending = args.direction === SortDirection.DESC;
  const { roleId } = args;

  const where = {
    organizationId,
    // True of all, but the condition of that order's index.
    ...(sortBy && { [sortBy]: MoreThanOrEqual('') }),
    ...(searchText && { searchText }),
    ...(roleId && { id: memberRoles.holding(roleId, organizationId) }),
  };
  const page = paginateEntities(db, Member, args, where, { sortBy, descending });
  if (!roleId || searchText) return page;
  // The same number, without joining each to its member.
  return { ...page, count: once(() => memberRoles.countHolders(db, roleId, organizationId)) };
}

export async function findMember(
  { db, organizationId }: OrganizationContext,
  id: string,
  by: 'id' | 'userId' = 'id',
): Promise<FullMember | undefined> {
  return isUuid(id) ? (await findMembers(db, { organizationId, [by]: id }))[0] : undefined;
}

export async function getMember(...which: Parameters<typeof findMember>): Promise<FullMember> {
  const member = await findMember(...which);
  if (!member) throw notFound('Member');
  return member;
}

/** A member's own roles and their teams'. "No way up" protects them by all of these. */
export async function heldRoleIds(
  { platform, db }: Context,
  { id }: { id: string },
): Promise<string[]> {
  const sql = `SELECT unnest(${heldRoleIdsSql(platform.catalogue)}) AS id FROM members m
    WHERE (m.organization_id, m.id) = (current_organization_id(), $1)`;
  return idsOf(await db.rows<{ id: string }>(sql, [id]));
}

export async function findMembers(db: Db, where: FindOptionsWhere<Member>): Promise<FullMember[]> {
  return withUsersAndRoles(db, await db.find(Member, { where, order: { id: 'ASC' } }));
}

async function withUsersAndRoles(db: Db, members: Member[]): Promise<FullMember[]> {
  // Each adds to the same objects.
  const [, complete] = await Promise.all([withRoles(db, members), withUsers(db, members)]);
  return complete as FullMember[];
}

const usersOf = (members: Member[]) => ({ id: Any(members.map(({ userId }) => userId)) });

/** Row-level security hides the user of a member who has been removed meanwhile, and so may a fork's policy. */
async function withUsers(db: Db, members: Member[]): Promise<Member[]> {
  const users = members.length > 0 ? await db.findBy(User, usersOf(members)) : [];
  const usersById = new Map(users.map((user) => [user.id, user]));
  return members.flatMap((member) => {
    const user = usersById.get(member.userId);
    return user ? Object.assign(member, { user }) : [];
  });
}

/** The members that `withUsers` would give. It sets no `user`, since another list may share these objects. */
async function withVisibleUser(db: Db, members: Member[]): Promise<Member[]> {
  if (members.length === 0) return [];
  const users = await db.find(User, { where: usersOf(members), select: { id: true } });
  const visible = new Set(users.map(({ id }) => id));
  return members.filter(({ userId }) => visible.has(userId));
}
