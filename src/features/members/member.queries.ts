import { notFound } from '../../platform/errors.ts';
import type { Page, SearchArgs } from '../../platform/graphql/connection.ts';
import { FIRST_ID, paginate } from '../../platform/graphql/paging.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { containing, isUuid } from '../../platform/input.ts';
import { RoleHolders } from '../roles/role-holders.ts';
import type { Member } from './member.types.ts';

// The most frequent read of all, so it is plain SQL: one statement, with users and roles in it.

export const memberRoles = new RoleHolders('member_roles', 'member_id');

const SELECT_MEMBERS = `
  SELECT m.id, m.organization_id AS "organizationId", m.created_at AS "createdAt",
    (SELECT json_build_object('id', id, 'email', email, 'name', name)
     FROM users WHERE id = m.user_id) AS "user",
    ${memberRoles.rolesOf('m')} AS "roles"
  FROM members m`;

const PAGE = `${SELECT_MEMBERS} WHERE organization_id = $1 AND id > $2 ORDER BY id LIMIT $3`;
const COUNT = 'members WHERE organization_id = $1';

// The inner query is answered from the primary key alone, which includes search_text.
const SEARCH_PAGE = `${SELECT_MEMBERS}
  WHERE organization_id = $1 AND id = ANY (ARRAY(
    SELECT id FROM members
    WHERE organization_id = $1 AND id > $2 AND search_text LIKE (SELECT lower($4))
    ORDER BY id LIMIT $3
  ))
  ORDER BY id`;
const SEARCH_COUNT = `${COUNT} AND search_text LIKE (SELECT lower($2))`;

export function listMembers(ctx: RequestContext, args: SearchArgs): Page<Member> {
  const { organizationId } = ctx;
  const pattern = containing(args.search);
  const [page, count, search] = pattern
    ? [SEARCH_PAGE, SEARCH_COUNT, [pattern]]
    : [PAGE, COUNT, []];
  return paginate(args, {
    list: 'members',
    keyOf: ({ id }) => id,
    fetch: (afterId = FIRST_ID, limit) =>
      ctx.db.rows<Member>(page, [organizationId, afterId, limit, ...search]),
    count: () => ctx.db.countRows(count, [organizationId, ...search]),
  });
}

export async function getMember(
  ctx: RequestContext,
  id: string,
  column: 'id' | 'user_id' = 'id',
): Promise<Member> {
  const sql = `${SELECT_MEMBERS} WHERE organization_id = $1 AND ${column} = $2`;
  const member = isUuid(id) && (await ctx.db.firstRow<Member>(sql, [ctx.organizationId, id]));
  if (!member) throw notFound('Member');
  return member;
}
