import {
  changeAccess,
  notFound,
  recordEvent,
  type Context,
  type PageArgs,
} from '../../platform/index.ts';
import { isClientId } from '../clients/client-rules.ts';
import { endTokensOf } from '../clients/client-secrets.ts';
import { Client } from '../clients/client.entity.ts';
import { machineClientReinstated, machineClientSuspended } from '../clients/events.ts';
import { getLink, listLinks } from '../clients/machine-client.queries.ts';
import type { MachineClient } from '../clients/machine-client.types.ts';
import { getOrganization } from '../organizations/organization.service.ts';

export async function machineClientsOf(
  { acrossTenants }: Context,
  organizationId: string,
  page: PageArgs,
) {
  const { id } = await getOrganization(acrossTenants, organizationId);
  return listLinks(acrossTenants, 'organization_id', id, page);
}

export async function setSuspended(
  ctx: Context,
  id: string,
  isSuspended: boolean,
): Promise<MachineClient> {
  const db = ctx.acrossTenants;
  const organizationId =
    isClientId(id) && (await db.findOneBy(Client, { id }))?.ownerOrganizationId;
  if (!organizationId) throw notFound("A tenant's machine client of that id was");
  await changeAccess(ctx, [organizationId], async () => {
    const { suspendedAt } = await getLink(db, organizationId, id);
    if (isSuspended === (suspendedAt !== null)) return;
    await db.update(Client, { id }, { suspendedAt: isSuspended ? new Date() : null });
    await endTokensOf(db, [id]);
    const event = isSuspended ? machineClientSuspended : machineClientReinstated;
    await recordEvent(ctx, event, { organizationId, targetId: id });
  });
  return getLink(db, organizationId, id);
}
