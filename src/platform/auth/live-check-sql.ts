import { en } from '../../locales/en.ts';
import type { AccessCondition, SupportGrants, Teams } from './access-hooks.ts';

// The SQL behind live-check.ts. The three ways into an organization differ in who the subject is and
// where its roles come from. What the roles then hold is worked out in one way for all of them.

const USER = `
  SELECT users.id, is_operator AND confined_to IS NULL AS is_operator, false AS is_global, confined_to
  FROM users LEFT JOIN LATERAL (
    SELECT user_id, confined_to FROM sign_ins WHERE id = caller.sign_in_id LIMIT 1
  ) sign_in ON true
  WHERE users.id = caller.user_id AND suspended_at IS NULL
    AND (caller.sign_in_id IS NULL OR users.id = sign_in.user_id)`;

// A member's key or app needs no such check, because it ends together with its sign-in.
const CLIENT = `
  SELECT id, is_operator, is_global, NULL::uuid AS confined_to
  FROM clients WHERE id = caller.client_id AND suspended_at IS NULL
    AND (caller.delegate_id IS NULL OR EXISTS (SELECT FROM tenantry_delegates WHERE id = caller.delegate_id OFFSET 0))`;

const SECRET_HAS_ENDED = `
  caller.issued_at IS NOT NULL AND NOT EXISTS (
    SELECT FROM client_secrets
    WHERE client_id = caller.client_id AND (expires_at IS NULL OR expires_at > now())
      AND coalesce(id = caller.secret_id, created_at < to_timestamp(caller.issued_at + 1))
  )`;

// The last line is the condition of a small index, which most organizations are not in.
const BARRED = `
  SELECT closed_at IS NOT NULL AS is_closed, tenantry_suspended_at IS NOT NULL AS is_suspended
  FROM organizations WHERE id = caller.organization_id
    AND (closed_at IS NOT NULL OR tenantry_suspended_at IS NOT NULL)`;

export const notSuspended: AccessCondition = {
  code: 'ORGANIZATION_SUSPENDED',
  message: en.refusals.organizationSuspended,
  sql: 'barred.is_suspended IS NOT TRUE OR caller.support_access_id IS NOT NULL',
};

const IS_WITHIN_REACH = `(who.confined_to IS NULL OR who.confined_to = caller.organization_id)`;

const arrayOf = (selects: string[]) =>
  selects.length > 0 ? `ARRAY(${selects.join(' UNION ALL ')})` : `'{}'::uuid[]`;

/** SQL for the ids of the roles that the member `m` holds: their own, and their teams'. */
export const heldRoleIdsSql = ({ teams }: { teams: Teams[] }) =>
  arrayOf([
    'SELECT role_id FROM member_roles WHERE (organization_id, member_id) = (m.organization_id, m.id)',
    ...teams.map(({ rolesSql }) => rolesSql),
  ]);

export const teamRoleIdsSql = ({ teams }: { teams: Teams[] }) =>
  arrayOf(teams.map(({ rolesSql }) => rolesSql));

const member = (teams: Teams[], which: string) => `
  SELECT m.id, tenantry_is_guest AS is_guest, ${heldRoleIdsSql({ teams })} AS role_ids,
    ${arrayOf(teams.map(({ idsSql }) => idsSql))} AS team_ids
  FROM members m WHERE m.organization_id = caller.organization_id AND ${which}`;

const NO_MEMBER = `SELECT NULL::uuid AS id, false AS is_guest, NULL::uuid[] AS team_ids`;

// Each of these yields a row for each role, and a membership without any yields one with a null role.

const MEMBERSHIP = `SELECT unnest(member.role_ids || NULL::uuid) AS role_id WHERE member.id IS NOT NULL`;

const LINK_OR_GLOBAL = `
  SELECT role_id FROM client_links l
  LEFT JOIN client_link_roles r ON (r.organization_id, r.link_id) = (l.organization_id, l.id)
  WHERE l.organization_id = caller.organization_id AND l.client_id = who.id
  UNION ALL
  SELECT role_id FROM organizations o
  LEFT JOIN client_global_roles r ON r.client_id = who.id
  WHERE o.id = caller.organization_id AND who.is_global`;

const unmet = (condition: string, index: number) =>
  `WHEN (${condition}\n) IS NOT TRUE THEN ${index}`;

// LIMIT 1 keeps that join an index probe for each subject, whatever the planner guesses.
const statement = (
  who: string,
  memberships: string,
  conditions: string[],
  asMember = NO_MEMBER,
) => `
  SELECT
    caller.position,
    who.id IS NOT NULL AS "isActive",
    who.is_operator IS TRUE AS "isOperator",
    who.is_global IS TRUE AS "isGlobal",
    who.confined_to AS "confinedTo",
    membership.role_ids IS NOT NULL AS "isInOrganization",
    member.is_guest IS TRUE AS "isGuest",
    member.id IS NOT NULL AND caller.support_access_id IS NOT NULL AS "isReadOnly",
    CASE WHEN member.id IS NOT NULL THEN to_json(member.id || member.team_ids) ELSE '[]' END AS "holderIds",
    CASE WHEN membership.role_ids IS NULL THEN NULL::int ${conditions.map(unmet).join(' ')} END AS "unmet",
    coalesce(granted.permissions, '[]') AS "permissions",
    coalesce(granted.api_permissions, '[]') AS "apiPermissions",
    ${SECRET_HAS_ENDED} AS "hasOutlivedSecret"
  FROM json_to_recordset($1) AS caller (
    position int, user_id uuid, client_id text, organization_id uuid, sign_in_id uuid,
    support_access_id uuid, secret_id uuid, issued_at float8, token_issued_at float8,
    delegate_id uuid, delegate_kind text
  )
  LEFT JOIN LATERAL (${who} LIMIT 1) who ON true
  LEFT JOIN LATERAL (${asMember} LIMIT 1) member ON true
  LEFT JOIN LATERAL (${BARRED} LIMIT 1) barred ON true
  CROSS JOIN LATERAL (
    SELECT array_agg(role_id) AS role_ids FROM (${memberships}) memberships
    WHERE barred.is_closed IS NOT TRUE AND ${IS_WITHIN_REACH}
  ) membership
  CROSS JOIN LATERAL (
    SELECT
      json_agg(name ORDER BY name COLLATE "C") FILTER (WHERE resource IS NULL) AS permissions,
      json_agg(json_build_object('resource', resource, 'name', name) ORDER BY name COLLATE "C")
        FILTER (WHERE resource IS NOT NULL) AS api_permissions
    FROM permissions
    WHERE id = ANY (ARRAY(
      SELECT permission_id FROM role_permissions
      WHERE role_id = ANY (membership.role_ids)
        AND (organization_id IS NULL OR organization_id = caller.organization_id)
    ))
  ) granted`;

/** The live check's statement for each way into an organization. */
export function liveCheckSql(conditions: string[], grants: SupportGrants[], teams: Teams[]) {
  const ofSupport = [MEMBERSHIP, ...grants.map(({ rolesSql }) => rolesSql)].join(' UNION ALL ');
  const viewed = grants.flatMap(({ memberSql }) => memberSql ?? []).map((sql) => `(${sql})`);
  return {
    ofMembers: statement(USER, MEMBERSHIP, conditions, member(teams, 'm.user_id = who.id')),
    ofSupportStaff: statement(
      USER,
      `SELECT * FROM (${ofSupport}) ofSupport WHERE who.id IS NOT NULL`,
      conditions,
      member(teams, `m.id = coalesce(${[...viewed, 'NULL::uuid'].join()})`),
    ),
    ofMachines: statement(CLIENT, LINK_OR_GLOBAL, conditions),
  };
}
