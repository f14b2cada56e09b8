import { Any, type FindOptionsWhere } from 'typeorm';
import { completePage, findRange } from '../../platform/graphql/paging.ts';
import {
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
import { User } from '../accounts/user.entity.ts';
import { withRoles } from '../roles/role.queries.ts';
import { Member, memberRoles, type FullMember } from './member.entity.ts';
import { MemberSort, type MembersArgs } from './member.inputs.ts';

const SORT_COLUMNS = { JOINED: undefined, NAME: 'sortName', EMAIL: 'sortEmail' } as const;

export function listMembers(ctx: OrganizationContext, args: MembersArgs): Page<FullMember> {
  const { db, organizationId } = ctx;
  const searchText = searchFor(args.search, { isSearchForm: true });
  const where = {
    organizationId,
    ...(searchText && { searchText }),
    ...(args.roleId && { id: memberRoles.holding(args.roleId, organizationId) }),
  };
  const sortBy = SORT_COLUMNS[args.sort ?? MemberSort.JOINED];
  const descending = args.direction === SortDirection.DESC;
  // In order of joining, which is the id's, the rows themselves tell their cursors.
  const page =
    sortBy || 'id' in where
      ? paginateEntities(db, Member, args, where, { sortBy, descending })
      : pageOf<Member>(args, {
          list: 'members',
          descending,
          keyOf: ({ id }) => id,
          fetch: (range) => findRange(db, Member, where, range),
          count: () => db.countBy(Member, where),
        });
  return completePage(page, (members) => withUsersAndRoles(db, members));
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
