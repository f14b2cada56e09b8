import type { Db } from '../db/db.ts';

export const EVENTS_PER_READ = 100;

export interface StoredEvent {
  id: string;
  organizationId: string;
  sequence: string;
  action: string;
}

export interface Position {
  organizationId: string;
  sequence: string;
}

/** The next events after each position. Subscribers at the same position share one read. */
export async function readEventsAfter(
  acrossTenants: Db,
  positions: readonly Position[],
): Promise<StoredEvent[][]> {
  const keyOf = ({ organizationId, sequence }: Position) => `${organizationId} ${sequence}`;
  const distinct = new Map(positions.map((position) => [keyOf(position), position]));
  const rows = await acrossTenants.rows<StoredEvent & { key: string }>(
    `SELECT key, event.*
       FROM json_to_recordset($1) AS after (key text, "organizationId" uuid, sequence bigint),
       LATERAL (
         SELECT id, organization_id AS "organizationId", sequence, action, actor_type AS "actorType",
           actor_id AS "actorId", support_access_id AS "supportAccessId", target_id AS "targetId",
           changes, created_at AS "createdAt"
         FROM audit_events
         WHERE organization_id = after."organizationId" AND sequence > after.sequence
         ORDER BY sequence LIMIT ${EVENTS_PER_READ}
       ) event
       ORDER BY event.sequence`,
    [JSON.stringify([...distinct].map(([key, position]) => ({ key, ...position })))],
  );
  const events = new Map([...distinct.keys()].map((key) => [key, [] as StoredEvent[]]));
  for (const row of rows) events.get(row.key)?.push(row);
  return positions.map((position) => events.get(keyOf(position)) ?? []);
}
