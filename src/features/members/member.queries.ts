import { notFound } from '../../platform/errors.ts';
import type { Page, SearchArgs } from '../../platform/graphql/connection.ts';
import { FIRST_ID, paginate } from '../../platform/graphql/paging.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { containing, isUuid } from '../../platform/input.ts';
import { RoleHolders } from '../roles/role-holders.ts';
import type { Role } from '../roles/role.entity.ts';
import { AVAILABLE_ROLES } from '../roles/role.queries.ts';
import type { Member } from './member.types.ts';

// The most frequent read of all, so it is one statement of plain SQL.

export const memberRoles = new RoleHolders('member_roles', 'member_id');

/** Members share a few roles, so those are read once beside them, and not once for each. */
const membersWhere = (rest: string) => `
  SELECT ${AVAILABLE_ROLES} AS roles, coalesce(json_agg(member), '[]') AS members FROM (
    SELECT m.id, m.created_at AS "createdAt", ${memberRoles.roleIdsOf('m')} AS "roleIds",
      (SELECT to_json(u) FROM (SELECT id, email, name FROM users WHERE id = m.user_id) u) AS user
    FROM members m WHERE organization_id = $1 AND ${rest}
  ) member`;

interface Found {
  roles: Role[];
  members: (Pick<Member, 'id' | 'user'> & { createdAt: string; roleIds: string[] })[];
}

const PAGE = membersWhere('id > $2 ORDER BY id LIMIT $3');
const BY_IDS = membersWhere('id = ANY ($2) ORDER BY id');

// One pass over the primary key, which includes search_text, gives both the page and the total.
const SEARCH = `
  SELECT count(*)::int AS total, (array_agg(id) FILTER (WHERE id > $2))[1:$3] AS ids
  FROM (
    SELECT id FROM members WHERE organization_id = $1 AND search_text LIKE (SELECT lower($4))
    ORDER BY id
  ) matches`;

const ORDERING = { list: 'members', keyOf: ({ id }: Member) => id };

export function listMembers(ctx: RequestContext, args: SearchArgs): Page<Member> {
  const pattern = containing(args.search);
  if (pattern) return searchMembers(ctx, args, pattern);
  return paginate(args, {
    ...ORDERING,
    fetch: (afterId = FIRST_ID, limit) => readMembers(ctx, PAGE, [afterId, limit]),
    count: () => ctx.db.countRows('members WHERE organization_id = $1', [ctx.organizationId]),
  });
}

function searchMembers(ctx: RequestContext, args: SearchArgs, pattern: string): Page<Member> {
  let matches: Promise<{ total: number; ids: string[] | null }> | undefined;
  const search = (afterId = FIRST_ID, limit: number) =>
    (matches ??= ctx.db.oneRow(SEARCH, [ctx.organizationId, afterId, limit, pattern]));
  return paginate(args, {
    ...ORDERING,
    fetch: async (...range) => readMembers(ctx, BY_IDS, [(await search(...range)).ids]),
    count: async (...range) => (await search(...range)).total,
  });
}

export async function getMember(
  ctx: RequestContext,
  id: string,
  column: 'id' | 'user_id' = 'id',
): Promise<Member> {
  const [member] = isUuid(id) ? await readMembers(ctx, membersWhere(`${column} = $2`), [id]) : [];
  if (!member) throw notFound('Member');
  return member;
}

async function readMembers(ctx: RequestContext, sql: string, values: unknown[]): Promise<Member[]> {
  const { organizationId } = ctx;
  const { members, roles } = await ctx.db.oneRow<Found>(sql, [organizationId, ...values]);
  return members.map(({ id, createdAt, user, roleIds }) => ({
    id,
    organizationId,
    createdAt: new Date(createdAt),
    user,
    roles: roles.filter((role) => roleIds.includes(role.id)),
  }));
}
