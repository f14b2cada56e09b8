import { type Context, changedFields, recordEvent } from '../../platform/index.ts';
import { addGlobalRoles, ensureLink, linkRoles } from '../clients/client-links.ts';
import { isCurrentSecret, replaceSecret } from '../clients/client-secrets.ts';
import { Client } from '../clients/client.entity.ts';
import * as events from '../clients/events.ts';
import type { ImportFile } from './import-format.ts';
import type { RoleIdsOf } from './import-template.ts';

export async function importClient(
  ctx: Context,
  {
    id,
    secret,
    globalRoles,
    operator,
    tokenExchange,
    outside,
    ...rest
  }: ImportFile['clients'][number],
  roleIdsOf: RoleIdsOf,
): Promise<void> {
  const db = ctx.acrossTenants;
  const settings = {
    ...rest,
    isGlobal: globalRoles && true,
    isOperator: operator,
    allowsTokenExchange: tokenExchange,
    isOutside: outside,
  };
  const existing = await db.findOneBy(Client, { id });
  const changes = existing ? changedFields(existing, settings) : settings;
  if (changes) await db.save(Client, { id, ...changes });

  const globalRoleIds = globalRoles && roleIdsOf(globalRoles);
  const hasNewRoles = globalRoleIds && (await addGlobalRoles(db, id, globalRoleIds)) > 0;
  const hasNewSecret = secret !== undefined && !(await isCurrentSecret(db, id, secret));
  if (hasNewSecret) await replaceSecret(db, id, secret);

  const target = { organizationId: null, targetId: id };
  if (changes ?? hasNewRoles) {
    const event = existing ? events.oauthClientUpdated : events.oauthClientCreated;
    await recordEvent(ctx, event, { ...target, changes: { ...changes, globalRoleIds } });
  }
  if (existing && hasNewSecret) await recordEvent(ctx, events.oauthClientRotated, target);
}

export async function importLink(
  ctx: Context,
  {
    organizationId,
    clientId,
    roleIds,
  }: { organizationId: string; clientId: string; roleIds: string[] },
): Promise<void> {
  const link = await ensureLink(ctx.acrossTenants, organizationId, clientId);
  const added = await ctx.inOrganization(organizationId, ({ db }) =>
    linkRoles.add(db, [{ ...link, roleIds }]),
  );
  const target = { organizationId, targetId: clientId };
  if (link.isNew) {
    await recordEvent(ctx, events.machineClientLinked, { ...target, changes: { roleIds } });
  } else if (added.length > 0) {
    const changes = { addedRoleIds: added.map(({ roleId }) => roleId), removedRoleIds: [] };
    await recordEvent(ctx, events.machineClientUpdated, { ...target, changes });
  }
}
