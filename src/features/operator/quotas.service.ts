import { z } from 'zod';
import {
  badInput,
  definePlatformEvent,
  parseInput,
  recordEvent,
  type Context,
  type Quota,
} from '../../platform/index.ts';
import { limitOf, usedOf } from '../../platform/quotas.ts';
import { getUser } from '../accounts/account.service.ts';
import { getOrganization } from '../organizations/organization.service.ts';
import type { HolderArgs, QuotaUsage, SetQuotaArgs } from './quotas.types.ts';

export const quotaChanged = definePlatformEvent('quota.changed');

const RANGE = 'must be 0 to 1000000';
const limitRules = z.object({ limit: z.number().min(0, RANGE).max(1_000_000, RANGE).nullish() });

export async function listQuotas(ctx: Context, args: HolderArgs): Promise<QuotaUsage[]> {
  const holder = await holderOf(ctx, args);
  const quotas = ctx.platform.catalogue.quotas.filter(
    (quota) => !holder || quota.holder === holder.type,
  );
  return Promise.all(quotas.map((quota) => usageOf(ctx, quota, holder?.id)));
}

export async function setQuota(ctx: Context, args: SetQuotaArgs): Promise<QuotaUsage> {
  const { limit = null } = parseInput(limitRules, args);
  const holder = await holderOf(ctx, args);
  const { quotas } = ctx.platform.catalogue;
  const quota = quotas.find(({ name }) => name === args.name);
  if (!quota) throw badInput('name', `must be one of ${quotas.map(({ name }) => name).join(', ')}`);
  if (holder && holder.type !== quota.holder) {
    throw badInput(`${holder.type}Id`, `does not fit a quota that each ${quota.holder} has`);
  }
  const column = `${quota.holder}_id`;
  await ctx.acrossTenants.rows(
    limit === null
      ? `DELETE FROM quota_limits WHERE name = $1 AND ${column} IS NOT DISTINCT FROM $2`
      : `INSERT INTO quota_limits (name, ${column}, most) VALUES ($1, $2, $3)
         ON CONFLICT (organization_id, user_id, name) DO UPDATE SET most = excluded.most`,
    [quota.name, holder?.id, ...(limit === null ? [] : [limit])],
  );
  const changes = { holderId: holder?.id ?? null, limit };
  await recordEvent(ctx, quotaChanged, { organizationId: null, targetId: quota.name, changes });
  return usageOf(ctx, quota, holder?.id);
}

async function holderOf({ acrossTenants: db }: Context, { userId, organizationId }: HolderArgs) {
  if (userId != null && organizationId != null) {
    throw badInput('userId', 'cannot be given together with organizationId');
  }
  if (userId != null) return { type: 'user', id: (await getUser(db, userId)).id };
  if (organizationId == null) return undefined;
  return { type: 'organization', id: (await getOrganization(db, organizationId)).id };
}

async function usageOf(ctx: Context, quota: Quota, holderId?: string): Promise<QuotaUsage> {
  return {
    name: quota.name,
    limit: (await limitOf(ctx, quota, holderId)).limit,
    used: holderId ? await usedOf(ctx, quota, holderId) : null,
  };
}
