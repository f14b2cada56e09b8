import {
  IN_NO_SYSTEM_SCHEMA,
  isNoExtension,
  NEEDS_TENANT_COLUMN,
  saysGlobal,
  WITH_RELATIONS,
} from './catalogue-sql.ts';
import { wideningPolicies } from './policies.ts';
import { findSharingGaps } from './sharing-gaps.ts';

/** A way for the tenant role to see, point at or probe another tenant's rows, or a restricted one. */
export interface Gap {
  /** Names the object. It is also the key of a tolerated gap, so its wording must not change. */
  problem: string;
  fix: string;
}

export type Query = <Row>(sql: string, values?: unknown[]) => Promise<Row[]>;

/** `find` selects a `name`, and for an object that belongs to a table, that `table`. */
interface Check {
  find: string;
  describe: (found: Found) => Gap;
}

interface Found {
  name: string;
  table: string;
  lacksTenantColumn?: boolean;
}

const IS_TABLE = `relkind IN ('r', 'p')`;
const HAS_POLICY = `relrowsecurity AND EXISTS (SELECT FROM pg_policy WHERE polrelid = relation.oid)`;
const GENERATES_UUID = String.raw`'(uuid_v7|uuidv[47]|gen_random_uuid|uuid_generate_v4)\(\)$'`;

const CHECKS: Check[] = [
  {
    find: `SELECT rolname AS name FROM pg_roles
      WHERE rolname = tenant_role() AND (rolsuper OR rolbypassrls)`,
    describe: ({ name }) => ({
      problem: `The role ${name} ignores row-level security.`,
      fix: `ALTER ROLE ${name} NOSUPERUSER NOBYPASSRLS.`,
    }),
  },
  {
    find: `SELECT name FROM relation
      WHERE ${IS_TABLE} AND tenant_column IS NOT NULL AND NOT is_global AND NOT (${HAS_POLICY})`,
    describe: ({ name }) => ({
      problem: `The table ${name} has no row-level security policy in force.`,
      fix: `CALL isolate_tenant_table('${name}').`,
    }),
  },
  {
    find: `SELECT name FROM relation
      WHERE ${IS_TABLE} AND tenant_column IS NULL AND is_granted AND NOT is_global AND NOT (${HAS_POLICY})`,
    describe: ({ name }) => ({
      problem: `The table ${name} is granted to the tenant role, and has no policy in force.`,
      fix: `Revoke that, or add an organization_id and CALL isolate_tenant_table('${name}').`,
    }),
  },
  {
    find: `SELECT name FROM relation WHERE ${IS_TABLE} AND NOT is_global
      AND pg_has_role(tenant_role(), relowner, 'USAGE')`,
    describe: ({ name }) => ({
      problem: `The tenant role counts as the owner of ${name}, so no policy binds it.`,
      fix: 'Give the table back to the database user, and keep the tenant role out of that role.',
    }),
  },
  {
    find: `SELECT name FROM relation
      WHERE ${IS_TABLE} AND NOT is_global AND has_table_privilege(tenant_role(), oid, 'TRUNCATE')`,
    describe: ({ name }) => ({
      problem: `The tenant role may TRUNCATE ${name}, which empties it for all tenants.`,
      fix: 'Revoke that, and grant only SELECT, INSERT, UPDATE and DELETE.',
    }),
  },
  {
    // Each would let a tenant change what all share, or take in a user or client that is not its own.
    find: `SELECT privilege AS name, name AS table FROM relation JOIN (VALUES
        ('permissions', 'name'), ('api_resources', 'indicator'), ('users', 'email'), ('users', 'is_operator'),
        ('clients', 'is_operator'), ('clients', 'is_global'), ('members', 'user_id'), ('client_links', 'client_id')
      ) AS shared (name, key) USING (name), unnest(ARRAY['INSERT', 'UPDATE', 'DELETE']) AS privilege
      WHERE CASE privilege
        WHEN 'DELETE' THEN tenant_column IS NULL AND has_table_privilege(tenant_role(), oid, privilege)
        ELSE has_column_privilege(tenant_role(), oid, key, privilege)
      END GROUP BY 1, 2`,
    describe: ({ name, table }) => ({
      problem: `The tenant role may ${name} ${table}, which reaches beyond one tenant.`,
      fix: 'Revoke that. To update a column of your own, grant UPDATE on that column alone.',
    }),
  },
  {
    find: `SELECT name FROM relation WHERE relkind = 'v' AND is_granted AND NOT is_global AND NOT EXISTS (
      SELECT FROM pg_options_to_table(reloptions)
      WHERE CASE option_name WHEN 'security_invoker' THEN option_value::boolean END
    )`,
    describe: ({ name }) => ({
      problem: `The view ${name} runs as its owner, and so shows the rows of all tenants.`,
      fix: `CALL isolate_tenant_view('${name}').`,
    }),
  },
  {
    find: `SELECT name FROM relation WHERE relkind IN ('m', 'f') AND is_granted AND NOT is_global`,
    describe: ({ name }) => ({
      problem: `The materialized view or foreign table ${name} is granted to the tenant role, and can have no policy.`,
      fix: 'Revoke that, and use a plain view or a tenant table.',
    }),
  },
  {
    find: `SELECT rulename AS name, name AS table FROM pg_rewrite r JOIN relation ON relation.oid = ev_class
      WHERE rulename <> '_RETURN' AND is_granted
        AND NOT ${saysGlobal(`obj_description(r.oid, 'pg_rewrite')`)}`,
    describe: ({ name, table }) => ({
      problem: `The rule ${name} on ${table} runs as the table's owner.`,
      fix: 'Use a trigger instead.',
    }),
  },
  {
    // A trigger runs its function whether or not the role may execute it.
    find: `SELECT p.oid::regprocedure::text AS name FROM pg_proc p JOIN pg_namespace n ON n.oid = pronamespace
      WHERE prosecdef AND ${IN_NO_SYSTEM_SCHEMA} AND ${isNoExtension('p.oid', 'pg_proc')}
        AND NOT ${saysGlobal(`obj_description(p.oid, 'pg_proc')`)}
        AND CASE WHEN prorettype IN ('trigger'::regtype, 'event_trigger'::regtype)
          THEN p.oid IN (SELECT tgfoid FROM pg_trigger JOIN relation ON relation.oid = tgrelid WHERE is_granted)
          ELSE has_function_privilege(tenant_role(), p.oid, 'EXECUTE')
            AND has_schema_privilege(tenant_role(), n.oid, 'USAGE')
        END`,
    describe: ({ name }) => ({
      problem: `The function ${name} is SECURITY DEFINER, so the tenant role runs it as its owner.`,
      fix: `ALTER ROUTINE ${name} SECURITY INVOKER.`,
    }),
  },
  {
    // Users and clients are no tenant's rows, so a foreign key may name any of them.
    find: `SELECT conname AS name, source.name AS table, source.tenant_column IS NULL AS "lacksTenantColumn"
      FROM pg_constraint k
      JOIN relation source ON source.oid = conrelid JOIN any_relation target ON target.oid = confrelid
      WHERE contype = 'f' AND conparentid = 0 AND (source.tenant_column IS NOT NULL OR source.is_writable)
        AND target.tenant_column IS NOT NULL AND NOT target.is_global
        AND NOT ${saysGlobal(`obj_description(k.oid, 'pg_constraint')`)}
        AND NOT EXISTS (
          SELECT FROM pg_constraint twin, unnest(twin.conkey, twin.confkey) AS pair (own, other)
          WHERE (twin.conrelid, twin.confrelid) = (k.conrelid, k.confrelid)
            AND (twin.oid = k.oid OR (twin.conkey, twin.confkey) =
              (source.tenant_column || k.conkey, target.tenant_column || k.confkey))
            AND (pair.own, pair.other) = (source.tenant_column, target.tenant_column)
        )
        AND NOT EXISTS (
          SELECT FROM pg_trigger WHERE (tgrelid, tgname, tgenabled) = (conrelid, conname, 'O')
            AND tgfoid = to_regproc('refuse_hidden_reference')
        )`,
    describe: ({ name, table, lacksTenantColumn }) => ({
      problem: `The foreign key ${name} on ${table} lets a row point at another tenant's.`,
      fix: lacksTenantColumn
        ? NEEDS_TENANT_COLUMN
        : 'Put organization_id on both sides. For an entity: drop it, and new:migration writes it anew.',
    }),
  },
  {
    find: `SELECT indexrelid::regclass::text AS name, relation.name AS table,
        tenant_column IS NULL AS "lacksTenantColumn"
      FROM pg_index JOIN any_relation relation ON relation.oid = indrelid,
        LATERAL (SELECT (indkey::int2[])[0:indnkeyatts - 1] AS columns) key
      WHERE (indisunique OR indisexclusion) AND (is_granted OR nspname = current_schema)
        AND NOT EXISTS (SELECT FROM pg_inherits WHERE inhrelid = indexrelid) AND ${IS_TABLE} AND NOT is_global
        AND (tenant_column IS NOT NULL OR is_writable) AND (tenant_column = ANY (columns)) IS NOT TRUE
        AND NOT ${saysGlobal(`obj_description(indexrelid, 'pg_class')`)}
        AND NOT EXISTS (
          SELECT FROM pg_constraint k WHERE (conrelid, conindid) = (indrelid, indexrelid) AND contype <> 'f'
            AND ${saysGlobal(`obj_description(k.oid, 'pg_constraint')`)}
        )
        AND NOT EXISTS (
          SELECT FROM unnest(columns) AS number LEFT JOIN pg_attrdef ON (adrelid, adnum) = (indrelid, number)
          WHERE (number > 0 AND ${saysGlobal('col_description(indrelid, number)')})
            OR (indisprimary AND pg_get_expr(adbin, adrelid) ~ ${GENERATES_UUID})
        )`,
    describe: ({ name, table, lacksTenantColumn }) => ({
      problem: `The unique key ${name} on ${table} tells one tenant what another has stored.`,
      fix: lacksTenantColumn
        ? NEEDS_TENANT_COLUMN
        : 'Add organization_id to it. For an entity: drop it, and new:migration writes it anew.',
    }),
  },
];

/** Reads PostgreSQL's catalogue. An object whose comment begins with "Global:" is left alone. */
export async function findGaps(query: Query): Promise<Gap[]> {
  const gaps = await wideningPolicies(query);
  for (const { find, describe } of CHECKS) {
    const found = await query<Found>(`${WITH_RELATIONS} ${find} ORDER BY 1`);
    gaps.push(...found.map(describe));
  }
  return [...gaps, ...(await findSharingGaps(query))];
}

export const explain = ({ problem, fix }: Gap) => `${problem} ${fix}`;
