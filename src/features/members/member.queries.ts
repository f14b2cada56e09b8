import { notFound } from '../../platform/errors.ts';
import type { Page, SearchArgs } from '../../platform/graphql/connection.ts';
import { FIRST_ID, paginate } from '../../platform/graphql/paging.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { containing, isUuid } from '../../platform/input.ts';
import { RoleHolders } from '../roles/role-holders.ts';
import { listRoles } from '../roles/role.service.ts';
import type { Member } from './member.types.ts';

// The most frequent read of all, so it is plain SQL.

export const memberRoles = new RoleHolders('member_roles', 'member_id');

// OFFSET 0 keeps it a probe for each member, however many users there are.
const SELECT_MEMBERS = `
  SELECT m.id, m.created_at AS "createdAt", m.user_id AS "userId", u.email, u.name,
    ${memberRoles.roleIdsOf('m')}::text AS "roleIds"
  FROM members m, LATERAL (SELECT email, name FROM users WHERE id = m.user_id OFFSET 0) u`;

type MemberRow = Pick<Member, 'id' | 'createdAt'> &
  Record<'userId' | 'email' | 'name' | 'roleIds', string>;

const PAGE = `${SELECT_MEMBERS} WHERE organization_id = $1 AND id > $2 ORDER BY id LIMIT $3`;
const BY_IDS = `${SELECT_MEMBERS} WHERE organization_id = $1 AND id = ANY ($2) ORDER BY id`;

// One pass over the primary key, which includes search_text, gives both the page and the total.
const SEARCH = `
  SELECT count(*)::int AS total, (array_agg(id) FILTER (WHERE id > $2))[1:$3] AS ids
  FROM (
    SELECT id FROM members WHERE organization_id = $1 AND search_text LIKE (SELECT lower($4))
    ORDER BY id
  ) matches`;

const ORDERING = { list: 'members', keyOf: ({ id }: Member) => id };

export function listMembers(ctx: RequestContext, args: SearchArgs): Page<Member> {
  const { organizationId } = ctx;
  const pattern = containing(args.search);
  if (pattern) return searchMembers(ctx, args, pattern);
  return paginate(args, {
    ...ORDERING,
    fetch: (afterId = FIRST_ID, limit) => readMembers(ctx, PAGE, [organizationId, afterId, limit]),
    count: () => ctx.db.countRows('members WHERE organization_id = $1', [organizationId]),
  });
}

function searchMembers(ctx: RequestContext, args: SearchArgs, pattern: string): Page<Member> {
  const { organizationId } = ctx;
  let found = { total: 0, ids: [] as string[] | null };
  const page: Page<Member> = paginate(args, {
    ...ORDERING,
    async fetch(afterId = FIRST_ID, limit) {
      found = await ctx.db.oneRow(SEARCH, [organizationId, afterId, limit, pattern]);
      return found.ids ? readMembers(ctx, BY_IDS, [organizationId, found.ids]) : [];
    },
    count: () => page.read().then(() => found.total),
  });
  return page;
}

export async function getMember(
  ctx: RequestContext,
  id: string,
  column: 'id' | 'user_id' = 'id',
): Promise<Member> {
  const sql = `${SELECT_MEMBERS} WHERE organization_id = $1 AND ${column} = $2`;
  const [member] = isUuid(id) ? await readMembers(ctx, sql, [ctx.organizationId, id]) : [];
  if (!member) throw notFound('Member');
  return member;
}

/** Members share a few roles, so those are read once beside them, and not once for each. */
async function readMembers(ctx: RequestContext, sql: string, values: unknown[]): Promise<Member[]> {
  const { organizationId } = ctx;
  const [rows, roles] = await Promise.all([ctx.db.rows<MemberRow>(sql, values), listRoles(ctx)]);
  return rows.map(({ id, createdAt, userId, email, name, roleIds }) => ({
    id,
    organizationId,
    createdAt,
    user: { id: userId, email, name },
    roles: roles.filter((role) => roleIds.includes(role.id)),
  }));
}
