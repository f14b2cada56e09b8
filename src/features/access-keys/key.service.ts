import { z } from 'zod';
import {
  assertRoomInQuota,
  because,
  conflict,
  forbidden,
  list,
  name,
  parseInput,
  recordEvent,
  requireOrgScope,
  unknownEntry,
  type EventDefinition,
  type Quota,
  type RequestContext,
} from '../../platform/index.ts';
import { getMachineClient, manageClients } from '../clients/index.ts';
import { endDelegate, insertDelegate, isAllowed, proofOfSignIn } from '../delegates/index.ts';
import { assertMayDelegate, listPermissions } from '../roles/index.ts';
import { apiKeyCreated, apiKeyRevoked } from './events.ts';
import { newSecret } from './key-secret.ts';
import type { ApiKey, ApiKeyCredentials, CreateApiKeyInput } from './key.types.ts';

export const keyQuota: Quota = {
  name: 'api_keys',
  holder: 'organization',
  of: 'API keys',
  limit: 500,
  rowsSql: `tenantry_delegates WHERE kind = 'key' AND organization_id = $1`,
};

/** Any member can make keys, and must not use up the organization's quota. */
const MOST_FOR_A_MEMBER = 20;

async function rulesOf({ db }: RequestContext) {
  const known = (await listPermissions(db)).map((it) => it.name);
  return z.object({
    name,
    permissions: list(z.string(), 1000).superRefine((given, context) => {
      const unknown = given.find((it) => !known.includes(it));
      if (unknown !== undefined) context.addIssue(unknownEntry(unknown));
    }),
    expiresAt: z
      .date()
      .refine((date) => +date > Date.now(), because('OUT_OF_RANGE', 'must be in the future'))
      .nullish(),
  });
}

export async function createApiKey(
  ctx: RequestContext,
  input: CreateApiKeyInput,
): Promise<ApiKeyCredentials> {
  const given = parseInput(await rulesOf(ctx), input);
  const permissions = given.permissions.toSorted();
  assertMayDelegate(ctx, { permissions, apiPermissions: [] });
  const clientId = input.machineClientId ?? (ctx.caller.type === 'machine' ? ctx.caller.id : null);
  const holder = await (clientId === null ? ownMember(ctx) : ownClient(ctx, clientId));
  await assertRoomInQuota(ctx, keyQuota, ctx.organizationId);
  const { secret, hint } = newSecret(ctx.platform);
  const key = { ...given, kind: 'key', permissions, holder, secret, hint } as const;
  const apiKey = await insertDelegate(ctx, key);
  await record(ctx, apiKeyCreated, apiKey);
  return { apiKey, secret };
}

async function ownMember(ctx: RequestContext) {
  const [memberId = ''] = ctx.access.rows.holderIds;
  if (!(await isAllowed(ctx, 'key')))
    throw forbidden('This organization has turned off personal keys.');
  const own = `tenantry_delegates WHERE kind = 'key' AND member_id = $1`;
  if ((await ctx.db.countRows(own, [memberId])) >= MOST_FOR_A_MEMBER) {
    throw conflict(`A member can have at most ${MOST_FOR_A_MEMBER} API keys. Revoke one first.`);
  }
  return { memberId, proof: await proofOfSignIn(ctx) };
}

/** A machine needs the permission for its own key too, since that would outlast a new secret. */
async function ownClient(ctx: RequestContext, id: string) {
  requireOrgScope(ctx, [manageClients.name]);
  const client = await getMachineClient(ctx.db, ctx.organizationId, id);
  if (client.isShared) throw forbidden("This is an operator's client, which cannot have keys.");
  return { machineClientId: id };
}

export async function revokeApiKey(ctx: RequestContext, id: string): Promise<string> {
  const key = await endDelegate(ctx, 'key', id);
  await record(ctx, apiKeyRevoked, key);
  return key.id;
}

function record(ctx: RequestContext, event: EventDefinition, key: ApiKey) {
  const { id: targetId, organizationId, permissions, memberId, machineClientId, expiresAt } = key;
  const changes = { name: key.name, permissions, memberId, machineClientId, expiresAt };
  return recordEvent(ctx, event, { organizationId, targetId, changes });
}
