import {
  MAY_NAME_SQL,
  NAME_KEYS,
  PERSON_ID_SQL,
  rowNameSql,
  type Person,
} from '../../platform/events/names.ts';
import type { Batch } from '../../platform/index.ts';
import { userEmailChanged } from '../accounts/events.ts';

// An event has copies of the names that could be looked up when it was recorded. For the others,
// these look in the events around it, and then at what is stored today.

/** An organization must not learn an address that someone took after they had left it. */
export const keptAddressSince = (eventId: string) => `NOT EXISTS (
  SELECT FROM audit_events
  WHERE target_id = users.id::text AND action = '${userEmailChanged.action}' AND id > ${eventId}
)`;

const PERSON = `
  SELECT coalesce(
    event.tenantry_names -> 'person',
    (SELECT tenantry_names -> 'person' FROM audit_events
     WHERE tenantry_person_id = users.id AND id < event.id AND organization_id = event.organization_id
       AND tenantry_names ? 'person' ORDER BY id DESC LIMIT 1),
    CASE WHEN ${MAY_NAME_SQL} THEN jsonb_build_object(
      'name', users.name, 'email', CASE WHEN ${keptAddressSince('event.id')} THEN users.email END
    ) END
  ) AS person
  FROM audit_events event,
    LATERAL (SELECT * FROM users WHERE id = coalesce(event.tenantry_person_id, ${PERSON_ID_SQL}) LIMIT 1) users
  WHERE event.id = key::uuid`;

const MEMBER = `
  SELECT coalesce(
    (SELECT jsonb_build_object('name', name, 'email', email) FROM members m JOIN users ON users.id = user_id
     WHERE m.organization_id = left(key, 36)::uuid AND m.id = right(key, 36)::uuid),
    (SELECT tenantry_names -> 'person' FROM audit_events
     WHERE target_id = right(key, 36) AND organization_id = left(key, 36)::uuid AND action LIKE 'member.%'
     ORDER BY id DESC LIMIT 1)
  ) AS person`;

const peopleFrom =
  (sql: string): Batch<Person | undefined> =>
  async ({ acrossTenants }, keys) =>
    (await acrossTenants.rowForEach<{ person: Person | null }>(keys, sql)).map(
      (row) => row?.person ?? undefined,
    );

export const peopleOfEvents = peopleFrom(PERSON);

/** By `<organization's id> <member's id>`. */
export const peopleOfMemberships = peopleFrom(MEMBER);

const KEYS = `'{${NAME_KEYS.join()}}'::text[]`;

/** A thing without a name can have any number of events, and each would look through them all. */
const NEAREST = 100;

// Under other actions than these three, a `name` in `changes` may be something else's.
// With a plain `=` on the target, the planner expects few events, and sorts all of them.
const logged = (where: string, order: string) => `(
  SELECT coalesce(other.tenantry_names -> 'target', other.changes) FROM (
    SELECT * FROM audit_events
    WHERE (target_id, id) ${where} (thing.id, event.id) AND thing.id ${where}= target_id
    ORDER BY target_id ${order}, id ${order} LIMIT ${NEAREST}
  ) other
  WHERE (other.organization_id IS NOT DISTINCT FROM event.organization_id OR other.action LIKE 'template_role.%')
    AND split_part(other.action, '.', 1) IN (thing.subject, 'template_' || thing.subject)
    AND (other.tenantry_names ? 'target'
      OR other.changes ?| ${KEYS} AND split_part(other.action, '.', 2) IN ('created', 'updated', 'deleted'))
  ORDER BY other.id ${order} LIMIT 1
)`;

const batches = new Map<string, Batch<object | undefined>>();

/** Loads the fields that named a thing of that action's kind, by `<event's id> <thing's id>`. */
export function pastNames(action: string): Batch<object | undefined> {
  const [subject = ''] = action.split('.');
  const batch: Batch<object | undefined> =
    batches.get(action) ??
    (async ({ platform, acrossTenants }, keys) => {
      const rows = await acrossTenants.rows<{ name: object | null }>(
        `SELECT (
           SELECT coalesce(${logged('<', 'DESC')}, ${rowNameSql(platform, action, 'thing.id')}, ${logged('>', 'ASC')})
           FROM audit_events event WHERE event.id = left(key, 36)::uuid
         ) AS name
         FROM unnest($1::text[]) WITH ORDINALITY AS given (key, position),
           LATERAL (SELECT substr(key, 38) AS id, $2::text AS subject) thing
         ORDER BY position`,
        [keys, subject],
      );
      return rows.map(({ name }) => name ?? undefined);
    });
  batches.set(action, batch);
  return batch;
}
