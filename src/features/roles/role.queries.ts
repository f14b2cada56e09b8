/** SQL for a JSON list of roles, the template's first. A new column of `Role` goes here too. */
export const rolesWhere = (condition: string) => `(
  SELECT coalesce(json_agg(role), '[]') FROM (
    SELECT id, organization_id AS "organizationId", built_in AS "builtIn", name, description
    FROM roles WHERE ${condition} ORDER BY organization_id NULLS FIRST, id
  ) role
)`;

/** Those that the organization in `$1` can use. */
export const AVAILABLE_ROLES = rolesWhere('organization_id IS NULL OR organization_id = $1');
