import { changeAccess } from '../../platform/auth/access-change.ts';
import type { Context } from '../../platform/context.ts';
import { badInput } from '../../platform/errors.ts';
import { recordEvent } from '../../platform/events/events.ts';
import { ensureLink, linkRoles, unlink } from '../clients/client-links.ts';
import { machineClientLinked, machineClientUpdated } from '../clients/events.ts';
import { getLink } from '../clients/machine-client.queries.ts';
import type { MachineClient } from '../clients/machine-client.types.ts';
import { getOrganization } from '../organizations/organization.service.ts';
import { existingRoleIds } from '../roles/delegation.ts';
import { roleChanges } from '../roles/role-holders.ts';
import type { LinkArgs } from './oauth-clients.inputs.ts';
import { lockClient } from './oauth-clients.service.ts';

export async function linkOAuthClient(
  ctx: Context,
  args: LinkArgs,
  givenRoleIds: string[],
): Promise<MachineClient> {
  const db = ctx.acrossTenants;
  const { id: targetId, type } = await lockClient(ctx, args.clientId);
  if (type !== 'machine') throw badInput('clientId', 'must name a machine client');
  const { id: organizationId } = await getOrganization(db, args.organizationId);

  await changeAccess(ctx, [organizationId], async () => {
    const roleIds = await existingRoleIds(db, givenRoleIds, organizationId);
    const link = await ensureLink(db, organizationId, targetId);
    const before = await getLink(db, organizationId, targetId);
    await linkRoles.set(db, link, roleIds);
    const [event, changes] = link.isNew
      ? [machineClientLinked, { roleIds }]
      : [machineClientUpdated, roleChanges(before.roles, roleIds)];
    if (changes) await recordEvent(ctx, event, { organizationId, targetId, changes });
  });
  return getLink(db, organizationId, targetId);
}

export async function unlinkOAuthClient(ctx: Context, args: LinkArgs): Promise<string> {
  const db = ctx.acrossTenants;
  const { id } = await lockClient(ctx, args.clientId);
  const { id: organizationId } = await getOrganization(db, args.organizationId);
  await changeAccess(ctx, [organizationId], async () => {
    await unlink(ctx, db, await getLink(db, organizationId, id));
  });
  return id;
}
