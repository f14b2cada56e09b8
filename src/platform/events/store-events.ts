import type { Context, Platform } from '../context.ts';
import { currentSender } from '../db/work-scope.ts';
import { isStorable } from '../input.ts';
import type { EventDefinition, Occurrence, RecordedEvent } from './events.ts';
import { MAY_NAME_SQL, PERSON_ID_SQL, rowNameSql } from './names.ts';

/** NOTIFY channel. Its payload is the id of an organization that has new events. */
export const EVENTS_CHANNEL = 'audit_events';

const MAX_USER_AGENT_LENGTH = 300;

const ABOUT_NOBODY = '(SELECT NULL::uuid AS id, NULL::jsonb AS person) about';

const ABOUT_PERSON = `LATERAL (
  SELECT id, CASE WHEN id IS NOT NULL THEN (
    SELECT jsonb_build_object('name', name, 'email', email) FROM users WHERE id = found.id AND ${MAY_NAME_SQL}
  ) END AS person
  FROM (SELECT ${PERSON_ID_SQL} AS id OFFSET 0) found OFFSET 0
) about`;

// A log gets the sender's address only from inside its organization, or from the person whom the
// event is about. So a customer never learns where staff are, or someone who declined an invitation.
const statement = (targetName: string, about: string) => `
  WITH event AS (
    SELECT $1::text AS action, position, "organizationId" AS organization_id, "targetId" AS target_id,
      coalesce(changes, '{}') AS changes,
      count(*) OVER (PARTITION BY "organizationId" ORDER BY position DESC) - 1 AS later
    FROM jsonb_to_recordset($5)
      AS given (position int, "organizationId" uuid, "targetId" text, changes jsonb)
  ), numbered AS (
    INSERT INTO audit_sequences AS s (organization_id, last_sequence)
    SELECT organization_id, count(*) FROM event
    WHERE organization_id IS NOT NULL GROUP BY 1 ORDER BY 1
    ON CONFLICT (organization_id)
      DO UPDATE SET last_sequence = s.last_sequence + excluded.last_sequence
    RETURNING *, pg_notify('${EVENTS_CHANNEL}', organization_id::text)
  )
  INSERT INTO audit_events (
    organization_id, sequence, action, actor_type, actor_id, support_access_id, tenantry_delegate, target_id,
    changes, tenantry_person_id, tenantry_names, tenantry_ip_address, tenantry_user_agent
  )
  SELECT organization_id, last_sequence - later, action, $2::text, $3::text, $4::uuid, $6::jsonb, target_id,
    changes, about.id, jsonb_strip_nulls(jsonb_build_object('target', ${targetName}, 'person', person)),
    CASE WHEN keeps_sender THEN $8::text END, CASE WHEN keeps_sender THEN $9::text END
  FROM event LEFT JOIN numbered USING (organization_id),
    ${about},
    LATERAL (SELECT CASE $2::text
      WHEN 'system' THEN person IS NOT NULL
      ELSE organization_id IS NULL OR organization_id IS NOT DISTINCT FROM $7::uuid
        OR person IS NOT NULL AND about.id::text = $3::text
    END AS keeps_sender) sender
  ORDER BY position
  RETURNING id::uuid, organization_id::uuid AS "organizationId", action::text, target_id::text AS "targetId"`;

const statements = new WeakMap<Platform, Map<string, string>>();

/** Without the lookups that these events cannot need, since most have no person or bring their name. */
function statementFor(platform: Platform, action: string, occurrences: readonly Occurrence[]) {
  const all = occurrences.map(({ changes }): Partial<Record<string, unknown>> => ({ ...changes }));
  const isNamed = action.endsWith('.created') && all.every(({ name }) => typeof name === 'string');
  const hasPerson = action.startsWith('user.') || all.some((it) => it.userId ?? it.memberId);
  const key = [action, isNamed, hasPerson].join();
  const known = statements.get(platform) ?? new Map<string, string>();
  const text =
    known.get(key) ??
    statement(
      isNamed ? 'NULL::jsonb' : rowNameSql(platform, action, 'event.target_id'),
      hasPerson ? ABOUT_PERSON : ABOUT_NOBODY,
    );
  statements.set(platform, known.set(key, text));
  return text;
}

/** One statement, because the organization's other events wait from here to the commit. */
export async function storeEvents(
  { platform, author, acrossTenants }: Context,
  { action }: EventDefinition,
  occurrences: readonly Occurrence[],
): Promise<RecordedEvent[]> {
  const { type, id, supportAccessId, delegate, organizationId } = author;
  const given = occurrences.map((occurrence, position) => ({ ...occurrence, position }));
  const sender = supportAccessId ? undefined : currentSender({ isSystem: type === 'system' });
  const userAgent = sender?.headers?.['user-agent']?.slice(0, MAX_USER_AGENT_LENGTH);
  const values = [
    ...[action, type, id, supportAccessId, JSON.stringify(given), delegate, organizationId],
    ...[sender?.ip, userAgent].map((it) => (it && isStorable(it) ? it : null)),
  ];
  const text = statementFor(platform, action, occurrences);
  const { rows } = await acrossTenants.send({ text, values });
  return rows as RecordedEvent[];
}
