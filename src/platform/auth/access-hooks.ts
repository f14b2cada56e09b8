import type { Db } from '../db/db.ts';
import type { ErrorDetails } from '../errors.ts';

// What features add to the live check. Their SQL becomes part of its one statement, runs past
// row-level security, and can read `caller.organization_id`, `caller.user_id` (null for a machine),
// `caller.client_id` (null for a user), `caller.sign_in_id`, `caller.support_access_id` and
// `caller.delegate_kind` ('key', 'app' or null).

/** Something that must be true for anyone to work in an organization, whatever their roles. */
export interface AccessCondition {
  /** A boolean expression. Null counts as false. */
  sql: string;
  /** The `extensions.code` of the refusal. */
  code: Uppercase<string>;
  /** `STALE_TOKEN` if a new token would meet the condition. */
  reason?: ErrorDetails['reason'];
  message: string;
}

/** A way into an organization for a user who is no member. Its tokens are marked as support's. */
export interface SupportGrants {
  /** The grant that a new token would rest on. */
  find(
    db: Db,
    userId: string,
    organizationId: string,
  ): Promise<{ id: string; expiresAt: Date } | undefined>;
  /** Selects a `role_id` for each role of `caller.support_access_id`, while that grant holds. */
  rolesSql: string;
  /** Selects the id of the member that it views as, if any. It then has their access, read-only. */
  memberSql?: string;
}

/** Groups of members, whose roles and shares count for each of them. */
export interface Teams {
  /** Selects a `team_id` for each team of the member `m`. */
  idsSql: string;
  /** Selects a `role_id` for each role that the member `m` has through a team. */
  rolesSql: string;
}
