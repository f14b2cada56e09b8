import {
  badInput,
  changeAccess,
  recordEvent,
  type Context,
  type OrganizationContext,
} from '../../platform/index.ts';
import { ensureLink, linkRoles, unlink } from '../clients/client-links.ts';
import { machineClientLinked, machineClientUpdated } from '../clients/events.ts';
import { getLink } from '../clients/machine-client.queries.ts';
import type { MachineClient } from '../clients/machine-client.types.ts';
import { currentOrganization } from '../organizations/organization.service.ts';
import { existingRoleIds } from '../roles/delegation.ts';
import { roleChanges } from '../roles/role-holders.ts';
import type { LinkArgs } from './oauth-clients.inputs.ts';
import { lockClient } from './oauth-clients.service.ts';

export async function linkOAuthClient(
  ctx: Context,
  args: LinkArgs,
  givenRoleIds: string[],
): Promise<MachineClient> {
  const { id: targetId, type } = await lockClient(ctx, args.clientId);
  if (type !== 'machine') throw badInput('clientId', 'must name a machine client');

  return changeAccessIn(ctx, args, async ({ db, organizationId }) => {
    const roleIds = await existingRoleIds(db, givenRoleIds, organizationId);
    const link = await ensureLink(ctx.acrossTenants, organizationId, targetId);
    const before = await getLink(db, organizationId, targetId);
    await linkRoles.set(db, link, roleIds);
    const [event, changes] = link.isNew
      ? [machineClientLinked, { roleIds }]
      : [machineClientUpdated, roleChanges(before.roles, roleIds)];
    if (changes) await recordEvent(ctx, event, { organizationId, targetId, changes });
    return getLink(db, organizationId, targetId);
  });
}

/** Also from a deleted organization, or a restore would give the client its access back. */
export async function unlinkOAuthClient(ctx: Context, args: LinkArgs): Promise<string> {
  const { id } = await lockClient(ctx, args.clientId);
  await ctx.inOrganization(args.organizationId, ({ db, organizationId }) =>
    changeAccess(ctx, [organizationId], async () =>
      unlink(ctx, db, await getLink(db, organizationId, id)),
    ),
  );
  return id;
}

function changeAccessIn<Result>(
  ctx: Context,
  { organizationId }: LinkArgs,
  change: (ctx: OrganizationContext) => Promise<Result>,
): Promise<Result> {
  return ctx.inOrganization(organizationId, async (inner) => {
    const { id } = await currentOrganization(inner);
    return changeAccess(ctx, [id], () => change(inner));
  });
}
