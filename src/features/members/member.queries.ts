import { Any, MoreThanOrEqual, type FindOperator, type FindOptionsWhere } from 'typeorm';
import { completePage, findRange } from '../../platform/graphql/paging.ts';
import {
  checkAll,
  isUuid,
  notFound,
  pageOf,
  paginateEntities,
  searchFor,
  SortDirection,
  type Db,
  type OrganizationContext,
  type Page,
} from '../../platform/index.ts';
import { once } from '../../platform/runtime/once.ts';
import { User } from '../accounts/user.entity.ts';
import { withRoles } from '../roles/role.queries.ts';
import { Member, memberRoles, type FullMember } from './member.entity.ts';
import { MemberSort, type MembersArgs } from './member.inputs.ts';

const SORT_COLUMNS = { JOINED: undefined, NAME: 'sortName', EMAIL: 'sortEmail' } as const;

export function listMembers(ctx: OrganizationContext, args: MembersArgs): Page<FullMember> {
  let searchText: FindOperator<string> | undefined;
  const [, page] = checkAll(
    () => (searchText = searchFor(args.search, { isSearchForm: true })),
    () => pageOfMembers(ctx, args, searchText),
  );
  return completePage(page, (members) => withUsersAndRoles(ctx.db, members));
}

function pageOfMembers(
  { db, organizationId }: OrganizationContext,
  args: MembersArgs,
  searchText: FindOperator<string> | undefined,
): Page<Member> {
  const sortBy = SORT_COLUMNS[args.sort ?? MemberSort.JOINED];
  const descending = args.direction === SortDirection.DESC;
  const { roleId } = args;

  // The most common list needs no search for its ids first, which saves a round trip.
  if (!searchText && !sortBy && !roleId) {
    return pageOf<Member>(args, {
      list: 'members',
      descending,
      keyOf: ({ id }) => id,
      fetch: (range) => findRange(db, Member, { organizationId }, range),
      count: () => db.countRows('members WHERE organization_id = $1', [organizationId]),
    });
  }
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

export async function findMembers(db: Db, where: FindOptionsWhere<Member>): Promise<FullMember[]> {
  return withUsersAndRoles(db, await db.find(Member, { where, order: { id: 'ASC' } }));
}

async function withUsersAndRoles(db: Db, found: Member[]): Promise<FullMember[]> {
  if (found.length === 0) return [];
  const [members, users] = await Promise.all([
    withRoles(db, found),
    db.findBy(User, { id: Any(found.map(({ userId }) => userId)) }),
  ]);
  const usersById = new Map(users.map((user) => [user.id, user]));
  return members.flatMap((member) => {
    // Row-level security hides the user of a member who has been removed meanwhile.
    const user = usersById.get(member.userId);
    return user ? Object.assign(member, { user }) : [];
  });
}
