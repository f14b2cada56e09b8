import { Raw, type FindOperator } from 'typeorm';
import { FIRST_ID } from '../../platform/graphql/paging.ts';
import { unguardedFor } from '../../platform/events/guarded-changes.ts';
import { NAME_KEYS, uuidSql } from '../../platform/events/names.ts';
import { changesFor, type RequestContext } from '../../platform/index.ts';
import { keptAddressSince } from './names.queries.ts';
import { ANONYMOUS_ACTION, mayKnowDetails, mayKnowPeople } from './visibility.ts';

// A search matches only what its reader could see, or it would tell them what that is.

const PERSON = `coalesce(tenantry_person_id::text, changes ->> 'userId', target_id)`;

const isLike = (text: string, pattern: string) =>
  `search_form(${text}) LIKE (SELECT search_form(${pattern}))`;

const isVisible = (key: string) => `CAST(:keys AS jsonb) -> action @> '"${key}"'`;

// CASE spares most events the costly comparison.
function hasNameLike(key: string): string {
  const name = `coalesce(tenantry_names -> 'target' ->> '${key}', changes ->> '${key}')`;
  return `CASE WHEN ${name} IS NOT NULL AND ${isVisible(key)} THEN ${isLike(name, ':pattern')} END`;
}

/** A condition on events: their actor, the person whom they are about or their target has that text. */
export async function matching(
  ctx: RequestContext,
  organizationId: string | null,
  pattern: string,
): Promise<FindOperator<string>> {
  const [ids, keys] = await Promise.all([
    peopleLike(ctx, organizationId, pattern),
    visibleKeys(ctx, organizationId),
  ]);
  const sql = `(
    actor_id = ANY (:ids) AND action <> '${ANONYMOUS_ACTION}'
    OR ${PERSON} = ANY (:ids) AND ${isVisible('userId')}
    OR ${NAME_KEYS.map(hasNameLike).join(' OR ')}
  )`;
  return Raw(() => sql, { ids, keys: JSON.stringify(keys), pattern }) as FindOperator<string>;
}

/** For each action, the keys that name something and that the reader may see. */
async function visibleKeys(ctx: RequestContext, organizationId: string | null) {
  const keys = [...NAME_KEYS, ...(mayKnowPeople(ctx, { organizationId }) ? ['userId'] : [])];
  const changes = Object.fromEntries(keys.map((key) => [key, '']));
  // Whoever sees every row also manages each, so they may know with whom it was shared.
  const shown = ctx.access.rows.sees === 'all' ? unguardedFor : changesFor;
  const visible: Record<string, string[]> = {};
  for (const { action } of ctx.platform.catalogue.events) {
    const event = { action, organizationId, changes };
    if (mayKnowDetails(ctx, event)) visible[action] = Object.keys(await shown(ctx, event));
  }
  return visible;
}

/** The ids of this log's users and clients who match, by their name or address of today or of then. */
async function peopleLike(ctx: RequestContext, organizationId: string | null, pattern: string) {
  const isInLog =
    organizationId === null
      ? '$3::uuid IS NULL AND organization_id IS NULL'
      : 'organization_id = $3';
  const found = await ctx.acrossTenants.rows<{ id: string }>(
    `WITH seen AS MATERIALIZED (
       SELECT DISTINCT actor_id, tenantry_names -> 'person' AS was, CASE
         WHEN tenantry_names ? 'person' OR action LIKE 'member.%' OR action LIKE 'user.%' AND organization_id IS NULL
         THEN ${PERSON} END AS person
       FROM audit_events WHERE ${isInLog}
     )
     SELECT id FROM clients WHERE id IN (SELECT actor_id FROM seen) AND ${isLike('name', '$1')}
     UNION SELECT id::text FROM users
     WHERE id IN (SELECT ${uuidSql('actor_id')} FROM seen) AND ${isLike('name', '$1')}
     UNION SELECT person FROM seen WHERE $2 AND ${isLike(`concat_ws(' ', was ->> 'name', was ->> 'email')`, '$1')}
     UNION SELECT id::text FROM users WHERE $2 AND id = ANY (ARRAY(
       SELECT ${uuidSql('person')} FROM seen UNION SELECT user_id FROM members WHERE organization_id = $3
     )) AND (${isLike('name', '$1')} OR ${isLike('email', '$1')} AND (
       $3::uuid IS NULL OR EXISTS (SELECT FROM members WHERE (organization_id, user_id) = ($3, users.id))
       OR ${keptAddressSince(`'${FIRST_ID}'`)}
     ))`,
    [pattern, mayKnowPeople(ctx, { organizationId }), organizationId],
  );
  return found.map(({ id }) => id);
}
