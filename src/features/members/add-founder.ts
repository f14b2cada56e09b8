import type { EventListener } from '../../platform/index.ts';
import { organizationCreated } from '../organizations/events.ts';
import { ownerRole } from '../roles/template.service.ts';
import { addMembers } from './joining.service.ts';

/** The user who creates an organization becomes its owner. An import names the owners itself. */
export const addFounder: EventListener = async (ctx, events) => {
  const { type, id: userId } = ctx.author;
  if (type !== 'user' || !userId) return;
  for (const { action, targetId } of events) {
    if (action !== organizationCreated.action) continue;
    const owner = await ownerRole(ctx.db);
    await addMembers(ctx, [{ organizationId: targetId, userId, roleIds: [owner.id] }]);
  }
};
