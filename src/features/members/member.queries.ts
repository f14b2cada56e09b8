import { Any } from 'typeorm';
import type { Db } from '../../platform/db/db.ts';
import { notFound } from '../../platform/errors.ts';
import type { Page, SearchArgs } from '../../platform/graphql/connection.ts';
import { completePage, FIRST_ID, paginate } from '../../platform/graphql/paging.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { containing, isUuid } from '../../platform/input.ts';
import { User } from '../accounts/user.entity.ts';
import { idsOf, RoleHolders } from '../roles/role-holders.ts';
import { withRoles, type WithRoleIds } from '../roles/role.queries.ts';
import type { Member } from './member.types.ts';

export const memberRoles = new RoleHolders('member_roles', 'member_id');

const membersWhere = (rest: string) => `
  SELECT id, organization_id AS "organizationId", user_id AS "userId", created_at AS "createdAt",
    ${memberRoles.roleIdsOf('m')} AS "roleIds"
  FROM members m WHERE organization_id = $1 AND ${rest}`;

type MemberRow = WithRoleIds<Omit<Member, 'user'>> & { userId: string };
type FoundMember = Member & MemberRow;

const PAGE = membersWhere('id > $2 ORDER BY id LIMIT $3');
const BY_IDS = membersWhere('id = ANY ($2) ORDER BY id');

// One pass over the primary key, which includes search_text, gives both the page and the total.
const SEARCH = `
  SELECT count(*)::int AS total, (array_agg(id) FILTER (WHERE id > $2))[1:$3] AS ids
  FROM (
    SELECT id FROM members WHERE organization_id = $1 AND search_text LIKE (SELECT lower($4))
    ORDER BY id
  ) matches`;

const ORDERING = { list: 'members', keyOf: ({ id }: { id: string }) => id };

export function listMembers(ctx: RequestContext, args: SearchArgs): Page<FoundMember> {
  const { db, organizationId } = ctx;
  const pattern = containing(args.search);
  if (pattern) return searchMembers(ctx, args, pattern);
  const page = paginate<MemberRow>(args, {
    ...ORDERING,
    fetch: (afterId = FIRST_ID, limit) => db.rows(PAGE, [organizationId, afterId, limit]),
    count: () => db.countRows('members WHERE organization_id = $1', [organizationId]),
  });
  return completePage(page, (rows) => withUsersAndRoles(db, rows));
}

function searchMembers(ctx: RequestContext, args: SearchArgs, pattern: string): Page<FoundMember> {
  let matches: Promise<{ total: number; ids: string[] | null }> | undefined;
  const search = (afterId = FIRST_ID, limit: number) =>
    (matches ??= ctx.db.oneRow(SEARCH, [ctx.organizationId, afterId, limit, pattern]));
  const page = paginate(args, {
    ...ORDERING,
    fetch: async (...range) => ((await search(...range)).ids ?? []).map((id) => ({ id })),
    count: async (...range) => (await search(...range)).total,
  });
  return completePage(page, (found) => readMembers(ctx, BY_IDS, idsOf(found)));
}

export async function getMember(
  ctx: RequestContext,
  id: string,
  column: 'id' | 'user_id' = 'id',
): Promise<Member> {
  const [member] = isUuid(id) ? await readMembers(ctx, membersWhere(`${column} = $2`), id) : [];
  if (!member) throw notFound('Member');
  return member;
}

async function readMembers({ db, organizationId }: RequestContext, sql: string, value: unknown) {
  return withUsersAndRoles(db, await db.rows<MemberRow>(sql, [organizationId, value]));
}

async function withUsersAndRoles(db: Db, rows: MemberRow[]): Promise<FoundMember[]> {
  if (rows.length === 0) return [];
  const [members, users] = await Promise.all([
    withRoles(db, rows),
    db.findBy(User, { id: Any(rows.map(({ userId }) => userId)) }),
  ]);
  const usersById = new Map(users.map((user) => [user.id, user]));
  return members.flatMap((member) => {
    // Row-level security hides the user of a member who has been removed meanwhile.
    const user = usersById.get(member.userId);
    return user ? { ...member, user } : [];
  });
}
