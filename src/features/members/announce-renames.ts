import { recordEvents, type EventListener, type Occurrence } from '../../platform/index.ts';
import { userUpdated } from '../accounts/events.ts';
import { memberRenamed } from './events.ts';

/** A name belongs to the account, but it shows in the member list of each of its organizations. */
export const announceRenames: EventListener = async (ctx, events) => {
  const updates = events.filter(({ action }) => action === userUpdated.action);
  if (updates.length === 0) return;
  const renamed = await ctx.acrossTenants.rows<Occurrence>(
    `SELECT m.organization_id AS "organizationId", m.id AS "targetId",
       json_build_object('userId', m.user_id, 'name', e.changes -> 'name') AS changes
     FROM unnest($1::uuid[], $2::uuid[]) AS given (id, user_id)
     JOIN audit_events e USING (id) JOIN members m USING (user_id)
     WHERE e.changes ? 'name'`,
    [updates.map(({ id }) => id), updates.map(({ targetId }) => targetId)],
  );
  await recordEvents(ctx, memberRenamed, renamed);
};
