import { Any, type FindOptionsWhere } from 'typeorm';
import { anyCaseSql, inAnyCase } from '../../platform/db/search.ts';
import { completePage, findRange, type Range } from '../../platform/graphql/paging.ts';
import {
  type OrganizationContext,
  type Db,
  notFound,
  type Page,
  type SearchArgs,
  idRangeSql,
  pageOf,
  containing,
  isUuid,
} from '../../platform/index.ts';
import { User } from '../accounts/user.entity.ts';
import { idsOf } from '../roles/role-holders.ts';
import { withRoles } from '../roles/role.queries.ts';
import { Member, type FullMember } from './member.entity.ts';

const ORDERING = { list: 'members', keyOf: ({ id }: { id: string }) => id };

export function listMembers(ctx: OrganizationContext, args: SearchArgs): Page<FullMember> {
  const { db, organizationId } = ctx;
  const pattern = containing(args.search);
  if (pattern) return searchMembers(ctx, args, pattern);
  const page = pageOf<Member>(args, {
    ...ORDERING,
    fetch: (range) => findRange(db, Member, { organizationId }, range),
    count: () => db.countRows('members WHERE organization_id = $1', [organizationId]),
  });
  return completePage(page, (members) => withUsersAndRoles(db, members));
}

function searchMembers(
  ctx: OrganizationContext,
  args: SearchArgs,
  pattern: string,
): Page<FullMember> {
  const { db, organizationId } = ctx;
  let matches: Promise<{ total: number; ids: string[] | null }> | undefined;

  // One pass over the primary key, which includes search_text, gives both the page and the total.
  function search(range: Range) {
    const values: unknown[] = [organizationId, pattern];
    const spelledOut = inAnyCase(args.search);
    const orSpelledOut = spelledOut
      ? `OR ${anyCaseSql('search_text', `$${values.push(spelledOut)}`)}`
      : '';
    const { where, order, limit } = idRangeSql('id', range, values);
    return (matches ??= db.oneRow(
      `SELECT count(*)::int AS total, (array_agg(id) FILTER (WHERE ${where}))[1:${limit}] AS ids
       FROM (
         SELECT id FROM members
         WHERE organization_id = $1 AND (search_text LIKE (SELECT lower($2)) ${orSpelledOut})
         ORDER BY ${order}
       ) matches`,
      values,
    ));
  }

  const page = pageOf(args, {
    ...ORDERING,
    fetch: async (range) => ((await search(range)).ids ?? []).map((id) => ({ id })),
    count: async (range) => (await search(range)).total,
  });
  return completePage(page, (found) => findMembers(db, { organizationId, id: Any(idsOf(found)) }));
}

export async function getMember(
  { db, organizationId }: OrganizationContext,
  id: string,
  by: 'id' | 'userId' = 'id',
): Promise<FullMember> {
  const [member] = isUuid(id) ? await findMembers(db, { organizationId, [by]: id }) : [];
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
