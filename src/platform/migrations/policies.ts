import { NEEDS_TENANT_COLUMN, saysGlobal, WITH_RELATIONS } from './catalogue-sql.ts';
import type { Gap, Query } from './gaps.ts';

interface Policy {
  table: string;
  name: string;
  /** `*` for all commands, `r` for SELECT. */
  command: string;
  isPermissive: boolean;
  /** USING and WITH CHECK, as far as it has them. */
  expressions: string[];
  hasUsing: boolean;
  hasTenantColumn: boolean;
}

const POLICIES = `${WITH_RELATIONS}
  SELECT relation.name AS table, polname AS name, polcmd::text AS command,
    polpermissive AS "isPermissive", polqual IS NOT NULL AS "hasUsing",
    tenant_column IS NOT NULL AS "hasTenantColumn",
    array_remove(ARRAY[pg_get_expr(polqual, polrelid), pg_get_expr(polwithcheck, polrelid)], NULL)
      AS expressions
  FROM pg_policy p JOIN relation ON relation.oid = polrelid
  WHERE NOT is_global AND NOT ${saysGlobal(`obj_description(p.oid, 'pg_policy')`)} AND EXISTS (
    SELECT FROM unnest(polroles) AS role
    WHERE CASE role WHEN 0 THEN true ELSE pg_has_role(tenant_role(), role, 'USAGE') END
  )`;

/** The core's tables that tell a tenant's rows by something other than `organization_id`. */
const OWN_ROWS: Record<string, string> = {
  organizations: 'id = current_organization_id()',
  users: 'EXISTS (SELECT FROM members WHERE members.user_id = users.id OFFSET 0)',
  clients: 'EXISTS (SELECT FROM client_links WHERE client_links.client_id = clients.id)',
};
const TEMPLATE_TABLES = ['roles', 'role_permissions'];

/** PostgreSQL joins permissive policies with OR, so each one must keep to the tenant by itself. */
export async function wideningPolicies(query: Query): Promise<Gap[]> {
  const policies = await query<Policy>(POLICIES);
  const fenced = policies
    .filter((policy) => !policy.isPermissive && policy.command === '*' && policy.hasUsing)
    .filter(keepsToTenant)
    .map(({ table }) => table);
  return policies
    .filter((policy) => policy.isPermissive && !fenced.includes(policy.table))
    .filter((policy) => !keepsToTenant(policy))
    .map(({ table, name, hasTenantColumn }) => ({
      problem: `The policy ${name} on ${table} is not limited to the current organization.`,
      fix:
        hasTenantColumn || table in OWN_ROWS
          ? 'Drop it. If it is meant to narrow tenant_isolation, create it AS RESTRICTIVE.'
          : NEEDS_TENANT_COLUMN,
    }));
}

function keepsToTenant({ table, command, expressions }: Policy): boolean {
  const accepted = [
    OWN_ROWS[table] ?? 'organization_id = current_organization_id()',
    'current_organization_id() = organization_id',
    ...(command === 'r' && TEMPLATE_TABLES.includes(table) ? ['organization_id IS NULL'] : []),
  ].map(bare);
  return expressions.every((expression) =>
    conjunctsOf(expression).some((conjunct) => accepted.includes(bare(conjunct))),
  );
}

const CURRENT = 'current_organization_id';

/** Without layout, and with one spelling for the current organization. */
const bare = (expression: string) =>
  expression
    .replace(/SELECT (.*?) AS "?\w+"?/, '$1')
    .replace(/[\s()]/g, '')
    .replace(
      /(NULLIF)?current_setting'app\.organization_id'::text(,true)?(,''::text)?::uuid/g,
      CURRENT,
    );

/** The operands of an outermost AND. PostgreSQL prints each AND and OR in brackets of its own. */
function conjunctsOf(expression: string): string[] {
  const conjuncts = [''];
  let depth = 0;
  for (const [token] of expression.matchAll(/'[^']*'|"[^"]*"| AND |[^]/g)) {
    depth += Number(token === '(') - Number(token === ')');
    if (token === ' AND ' && depth === 1 && expression.startsWith('(')) conjuncts.push('');
    else conjuncts.push(`${conjuncts.pop() ?? ''}${token}`);
  }
  return conjuncts;
}
