// The SQL behind standing.ts. The three ways into an organization differ in who the subject is and
// where its roles come from. What the roles then hold is worked out in one way for all of them.

const USER = `
  SELECT id, is_operator, false AS is_global FROM users
  WHERE id = subject.id::uuid AND suspended_at IS NULL AND (
    subject."signInId" IS NULL OR id = (SELECT user_id FROM sign_ins WHERE id = subject."signInId")
  )`;

const CLIENT = `SELECT id, is_operator, is_global FROM clients WHERE id = subject.id`;

// Each of these yields a row for each role, and one with a null role for a seat without any.

const MEMBERSHIP = `
  SELECT role_id FROM members m
  LEFT JOIN member_roles r ON (r.organization_id, r.member_id) = (m.organization_id, m.id)
  WHERE m.organization_id = subject."organizationId" AND m.user_id = who.id`;

const SUPPORT_ACCESS = `
  SELECT role_id FROM support_access s
  LEFT JOIN support_access_roles r
    ON (r.organization_id, r.support_access_id) = (s.organization_id, s.id)
  WHERE s.organization_id = subject."organizationId" AND s.user_id = who.id
    AND s.id = subject."supportAccessId"
    AND s.revoked_at IS NULL AND s.expires_at > statement_timestamp()`;

const LINK_OR_GLOBAL = `
  SELECT role_id FROM client_links l
  LEFT JOIN client_link_roles r ON (r.organization_id, r.link_id) = (l.organization_id, l.id)
  WHERE l.organization_id = subject."organizationId" AND l.client_id = who.id
  UNION ALL
  SELECT role_id FROM organizations o
  LEFT JOIN client_global_roles r ON r.client_id = who.id
  WHERE o.id = subject."organizationId" AND who.is_global`;

// LIMIT 1 keeps that join an index probe for each subject, whatever the planner guesses.
const standings = (who: string, seats: string) => `
  SELECT
    subject.position,
    who.id IS NOT NULL AS "isActive",
    who.is_operator IS TRUE AS "isOperator",
    who.is_global IS TRUE AS "isGlobal",
    seat.role_ids IS NOT NULL AS "isInOrganization",
    coalesce(held.permissions, '[]') AS "permissions",
    coalesce(held.api_permissions, '[]') AS "apiPermissions",
    to_json(ARRAY(
      SELECT scope FROM unnest(subject.scopes) AS scope
      WHERE scope <> ALL (ARRAY(SELECT name FROM permissions WHERE resource IS NULL))
    )) AS "unknownScopes"
  FROM json_to_recordset($1) AS subject (
    position int, id text, "organizationId" uuid, "signInId" uuid, "supportAccessId" uuid, scopes text[]
  )
  LEFT JOIN LATERAL (${who} LIMIT 1) who ON true
  CROSS JOIN LATERAL (SELECT array_agg(role_id) AS role_ids FROM (${seats}) seats) seat
  CROSS JOIN LATERAL (
    SELECT
      json_agg(name ORDER BY name COLLATE "C") FILTER (WHERE resource IS NULL) AS permissions,
      json_agg(json_build_object('resource', resource, 'name', name) ORDER BY name COLLATE "C")
        FILTER (WHERE resource IS NOT NULL) AS api_permissions
    FROM permissions
    WHERE id = ANY (ARRAY(
      SELECT permission_id FROM role_permissions
      WHERE role_id = ANY (seat.role_ids)
        AND (organization_id IS NULL OR organization_id = subject."organizationId")
    ))
  ) held`;

export const OF_MEMBERS = standings(USER, MEMBERSHIP);
export const OF_SUPPORT_STAFF = standings(USER, SUPPORT_ACCESS);
export const OF_MACHINES = standings(CLIENT, LINK_OR_GLOBAL);
