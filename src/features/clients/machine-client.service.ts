import {
  assertRoomInQuota,
  changedFields,
  changedList,
  forbidden,
  parseInput,
  recordEvent,
  refuseDelegates,
  type EventDefinition,
  type RequestContext,
} from '../../platform/index.ts';
import { assertMayDelegateRoles, rolesToGive, sparedPermissions } from '../roles/delegation.ts';
import { idsOf, roleChanges } from '../roles/role-holders.ts';
import { ensureLink, linkRoles, unlink } from './client-links.ts';
import { newClientId } from './client-rules.ts';
import { issueSecret, withholdPermissions } from './client-secrets.ts';
import { Client } from './client.entity.ts';
import * as events from './events.ts';
import {
  machineClientRules,
  type CreateMachineClientInput,
  type UpdateMachineClientInput,
} from './machine-client.inputs.ts';
import { getLink } from './machine-client.queries.ts';
import type { MachineClient, MachineClientCredentials } from './machine-client.types.ts';
import { machineClientQuota } from './quotas.ts';

// Clients and their secrets are the issuer's tables, so the tenant role cannot write them. Each
// write here follows a read through `ctx.db`, which shows that the client is this tenant's.
// The caller may know a secret, so none gives a permission that the caller was spared in passing on.

export async function createMachineClient(
  ctx: RequestContext,
  input: CreateMachineClientInput,
): Promise<MachineClientCredentials> {
  const { organizationId, acrossTenants } = ctx;
  const { name } = parseInput(machineClientRules, input);
  const roleIds = await rolesToGive(ctx, input.roleIds);
  await assertRoomInQuota(ctx, machineClientQuota, organizationId);
  const id = newClientId();
  await acrossTenants.insert(Client, {
    id,
    name,
    type: 'machine',
    ownerOrganizationId: organizationId,
  });
  const secret = await issueSecret(acrossTenants, id);
  await withholdPermissions(acrossTenants, id, await sparedPermissions(ctx, roleIds));
  await linkRoles.set(ctx.db, await ensureLink(acrossTenants, organizationId, id), roleIds);
  await record(ctx, events.machineClientCreated, id, { name, roleIds });
  return { client: await getLink(ctx.db, organizationId, id), secret };
}

export async function updateMachineClient(
  ctx: RequestContext,
  id: string,
  input: UpdateMachineClientInput,
): Promise<MachineClient> {
  const client = await ownClient(ctx, id);
  const given = parseInput(machineClientRules.partial(), {
    ...input,
    roleIds: changedList('roleIds', idsOf(client.roles), input),
  });
  const roleIds = await rolesToGive(ctx, given.roleIds ?? idsOf(client.roles), client);
  const renamed = changedFields(client, { name: given.name });
  const reassigned = roleChanges(client.roles, roleIds);
  if (!renamed && !reassigned) return client;
  if (renamed) await ctx.acrossTenants.update(Client, { id }, { name: given.name });
  if (reassigned) {
    await linkRoles.set(ctx.db, { ...client, id: client.linkId }, roleIds);
    const had = await sparedPermissions(ctx, idsOf(client.roles));
    const gained = (await sparedPermissions(ctx, roleIds)).filter((name) => !had.includes(name));
    await withholdPermissions(ctx.acrossTenants, id, gained);
  }
  await record(ctx, events.machineClientUpdated, id, { ...renamed, ...reassigned });
  return getLink(ctx.db, ctx.organizationId, id);
}

export async function rotateMachineClientSecret(
  ctx: RequestContext,
  id: string,
  overlapSeconds?: number | null,
): Promise<MachineClientCredentials> {
  const client = await ownClient(ctx, id);
  await assertMayDelegateRoles(ctx, idsOf(client.roles));
  const secret = await issueSecret(ctx.acrossTenants, id, overlapSeconds);
  const spared = await sparedPermissions(ctx, idsOf(client.roles));
  await withholdPermissions(ctx.acrossTenants, id, spared);
  await record(ctx, events.machineClientRotated, id, { overlapSeconds: overlapSeconds ?? 0 });
  return { client, secret };
}

export async function deleteMachineClient(ctx: RequestContext, id: string): Promise<string> {
  const client = await getLink(ctx.db, ctx.organizationId, id);
  if (client.id === ctx.caller.id) refuseDelegates(ctx);
  await assertMayDelegateRoles(ctx, idsOf(client.roles));
  if (client.isShared) {
    await unlink(ctx, ctx.db, client);
  } else {
    await ctx.acrossTenants.delete(Client, { id });
    await record(ctx, events.machineClientDeleted, id, { name: client.name });
  }
  return id;
}

async function ownClient(ctx: RequestContext, id: string): Promise<MachineClient> {
  const client = await getLink(ctx.db, ctx.organizationId, id);
  if (client.isShared) throw forbidden("This is an operator's client. You can only unlink it.");
  return client;
}

function record(ctx: RequestContext, event: EventDefinition, targetId: string, changes: object) {
  return recordEvent(ctx, event, { organizationId: ctx.organizationId, targetId, changes });
}
