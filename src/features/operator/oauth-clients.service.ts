import { IsNull } from 'typeorm';
import { refuseAll } from '../../platform/errors.ts';
import {
  badInput,
  changeAccess,
  changedFields,
  changedList,
  notFound,
  paginateEntities,
  parseInput,
  recordEvent,
  recordEvents,
  type Context,
  type Occurrence,
  type PageArgs,
} from '../../platform/index.ts';
import { addGlobalRoles, globalRolesOf } from '../clients/client-links.ts';
import {
  isClientId,
  isPublicClient,
  kindOfApp,
  misfits,
  newClientId,
} from '../clients/client-rules.ts';
import { issueSecret } from '../clients/client-secrets.ts';
import { Client } from '../clients/client.entity.ts';
import * as events from '../clients/events.ts';
import { existingRoleIds } from '../roles/delegation.ts';
import { idsOf, roleChanges } from '../roles/role-holders.ts';
import {
  oauthClientRules,
  type CreateOAuthClientInput,
  type UpdateOAuthClientInput,
} from './oauth-clients.inputs.ts';
import type { OAuthClientCredentials } from './oauth-clients.types.ts';

// Tenants' own machine clients are theirs, and out of reach here.
const NOT_OWNED = { ownerOrganizationId: IsNull() };

export function oauthClients(ctx: Context, page: PageArgs) {
  return paginateEntities(ctx.acrossTenants, Client, page, NOT_OWNED, { isKey: isClientId });
}

export async function createOAuthClient(
  ctx: Context,
  input: CreateOAuthClientInput,
): Promise<OAuthClientCredentials> {
  const db = ctx.acrossTenants;
  const { globalRoleIds, ...settings } = parseInput(oauthClientRules, input);
  const draft = db.create(Client, { ...settings, id: newClientId(), type: input.type });
  assertFits(draft, globalRoleIds);
  const client = await db.save(draft);
  const roles = await setGlobalRoles(ctx, client, globalRoleIds);
  const secret = isPublicClient(client.type) ? null : await issueSecret(db, client.id);
  const changes = { type: client.type, ...settings, ...roles };
  await recordEvent(ctx, events.oauthClientCreated, {
    organizationId: null,
    targetId: client.id,
    changes,
  });
  return { client, secret };
}

export async function updateOAuthClient(ctx: Context, id: string, input: UpdateOAuthClientInput) {
  const client = await lockClient(ctx, id);
  const [kept = []] = input.isGlobal === false ? [] : await globalRolesOf(ctx.acrossTenants, [id]);
  const { globalRoleIds, ...settings } = parseInput(oauthClientRules, {
    ...input,
    redirectUris: changedList('redirectUris', client.redirectUris, input),
    postLogoutRedirectUris: changedList(
      'postLogoutRedirectUris',
      client.postLogoutRedirectUris,
      input,
    ),
    globalRoleIds: changedList('globalRoleIds', idsOf(kept), input),
  });
  const changed = changedFields(client, settings);
  assertFits(Object.assign(client, changed), globalRoleIds);
  await changeAccess(ctx, 'all', async () => {
    if (changed) await ctx.acrossTenants.update(Client, { id }, changed);
    const roles = await setGlobalRoles(ctx, client, globalRoleIds);
    const occurrence = { organizationId: null, targetId: id, changes: { ...changed, ...roles } };
    if (changed ?? roles) await recordEvent(ctx, events.oauthClientUpdated, occurrence);
  });
  return client;
}

export async function rotateOAuthClientSecret(
  ctx: Context,
  id: string,
  overlapSeconds?: number | null,
): Promise<OAuthClientCredentials> {
  const client = await lockClient(ctx, id);
  if (isPublicClient(client.type))
    throw badInput('id', `names ${kindOfApp(client.type)}, which has no secret`);
  const secret = await issueSecret(ctx.acrossTenants, id, overlapSeconds);
  const changes = { overlapSeconds: overlapSeconds ?? 0 };
  await recordEvent(ctx, events.oauthClientRotated, {
    organizationId: null,
    targetId: id,
    changes,
  });
  return { client, secret };
}

export async function deleteOAuthClient(ctx: Context, id: string): Promise<string> {
  const { name } = await lockClient(ctx, id);
  const unlinked = await changeAccess(ctx, 'all', async () => {
    const links = await ctx.acrossTenants.rows<Occurrence>(
      `DELETE FROM client_links WHERE client_id = $1
       RETURNING organization_id AS "organizationId", client_id AS "targetId"`,
      [id],
    );
    await ctx.acrossTenants.delete(Client, { id });
    return links;
  });
  await recordEvents(ctx, events.machineClientUnlinked, unlinked);
  await recordEvent(ctx, events.oauthClientDeleted, {
    organizationId: null,
    targetId: id,
    changes: { name },
  });
  return id;
}

export async function lockClient(ctx: Context, id: string): Promise<Client> {
  const client = isClientId(id) && (await ctx.acrossTenants.lockBy(Client, { ...NOT_OWNED, id }));
  if (!client) throw notFound('Client');
  return client;
}

function assertFits(client: Client, globalRoleIds?: string[]): void {
  const found: [string, string][] = misfits(client.type, client);
  if (!client.isGlobal && globalRoleIds?.length) found.push(['globalRoleIds', 'needs isGlobal']);
  refuseAll(found.map((misfit) => badInput(...misfit)));
}

/** Returns what changed, if anything did. */
async function setGlobalRoles({ acrossTenants: db }: Context, client: Client, given?: string[]) {
  if (client.isGlobal && !given) return undefined;
  const roleIds = await existingRoleIds(db, given ?? []);
  const [before = []] = await globalRolesOf(db, [client.id]);
  await db.rows('DELETE FROM client_global_roles WHERE client_id = $1', [client.id]);
  await addGlobalRoles(db, client.id, roleIds);
  return roleChanges(before, roleIds);
}
