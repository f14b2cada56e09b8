import type { Db } from '../db/db.ts';
import type { ApiPermission } from './permissions.ts';

/** A user or a machine client, in an organization or outside any. */
export interface Subject {
  type: 'user' | 'machine';
  id: string;
  organizationId?: string;
  /** If given, the user counts only while this sign-in lasts. */
  signInId?: string;
  /** If given, this grant of support access counts, and membership does not. */
  supportAccessId?: string;
  /** Names to look up in the template, for `unknownScopes`. */
  scopes?: readonly string[];
}

/** What the database says about a subject at this moment. */
export interface Standing {
  /** It exists, is not suspended, and its sign-in has not ended. */
  isActive: boolean;
  isOperator: boolean;
  isGlobal: boolean;
  /** As a member, a linked or global client, or under support access. */
  isInOrganization: boolean;
  permissions: string[];
  apiPermissions: ApiPermission[];
  unknownScopes: string[];
}

// Every LIMIT 1 keeps its join an index probe per subject, whatever the planner guesses.
const STANDINGS = `
  SELECT
    account.id IS NOT NULL OR client.id IS NOT NULL AS "isActive",
    coalesce(account.is_operator, client.is_operator, false) AS "isOperator",
    coalesce(client.is_global, false) AS "isGlobal",
    seat.is_taken AS "isInOrganization",
    coalesce(held.permissions, '[]') AS "permissions",
    coalesce(held.api_permissions, '[]') AS "apiPermissions",
    to_json(ARRAY(
      SELECT unnest(subject.scopes) EXCEPT SELECT name FROM permissions WHERE resource IS NULL
    )) AS "unknownScopes"
  FROM json_to_recordset($1) AS subject (
    position int, user_id uuid, client_id text, organization_id uuid,
    sign_in_id uuid, support_access_id uuid, scopes text[]
  )
  LEFT JOIN LATERAL (
    SELECT id, is_operator FROM users
    WHERE id = subject.user_id AND suspended_at IS NULL AND (
      subject.sign_in_id IS NULL
      OR id = (SELECT user_id FROM sign_ins WHERE id = subject.sign_in_id)
    )
    LIMIT 1
  ) account ON true
  LEFT JOIN LATERAL (
    SELECT id, is_operator, is_global FROM clients WHERE id = subject.client_id LIMIT 1
  ) client ON true
  CROSS JOIN LATERAL (
    SELECT count(*) > 0 AS is_taken, array_agg(role_id) AS role_ids FROM (
      SELECT role_id FROM members m
      LEFT JOIN member_roles r ON (r.organization_id, r.member_id) = (m.organization_id, m.id)
      WHERE m.organization_id = subject.organization_id AND m.user_id = account.id
        AND subject.support_access_id IS NULL
      UNION ALL
      SELECT role_id FROM support_access s
      LEFT JOIN support_access_roles r
        ON (r.organization_id, r.support_access_id) = (s.organization_id, s.id)
      WHERE s.id = subject.support_access_id AND s.user_id = account.id
        AND s.organization_id = subject.organization_id
        AND s.revoked_at IS NULL AND s.expires_at > statement_timestamp()
      UNION ALL
      SELECT role_id FROM client_links l
      LEFT JOIN client_link_roles r ON (r.organization_id, r.link_id) = (l.organization_id, l.id)
      WHERE l.organization_id = subject.organization_id AND l.client_id = client.id
      UNION ALL
      SELECT role_id FROM organizations o
      LEFT JOIN client_global_roles r ON r.client_id = client.id
      WHERE o.id = subject.organization_id AND client.is_global
    ) seats
  ) seat
  CROSS JOIN LATERAL (
    SELECT
      json_agg(name ORDER BY name) FILTER (WHERE resource IS NULL) AS permissions,
      json_agg(json_build_object('resource', resource, 'name', name) ORDER BY name)
        FILTER (WHERE resource IS NOT NULL) AS api_permissions
    FROM permissions
    WHERE id = ANY (ARRAY(
      SELECT permission_id FROM role_permissions
      WHERE role_id = ANY (seat.role_ids)
        AND (organization_id IS NULL OR organization_id = subject.organization_id)
    ))
  ) held
  ORDER BY subject.position`;

/**
 * The one piece of code that decides what anyone holds in an organization. The issuer asks it
 * before every token, and the API on every request. Its answers are never cached.
 */
export function readStandings(
  acrossTenants: Db,
  subjects: readonly Subject[],
): Promise<Standing[]> {
  return acrossTenants.rows<Standing>(STANDINGS, [JSON.stringify(subjects.map(toRecord))]);
}

export function readStanding(acrossTenants: Db, subject: Subject): Promise<Standing> {
  return acrossTenants.oneRow<Standing>(STANDINGS, [JSON.stringify([toRecord(subject, 0)])]);
}

function toRecord(subject: Subject, position: number) {
  return {
    position,
    [subject.type === 'user' ? 'user_id' : 'client_id']: subject.id,
    organization_id: subject.organizationId,
    sign_in_id: subject.signInId,
    support_access_id: subject.supportAccessId,
    scopes: subject.scopes,
  };
}
