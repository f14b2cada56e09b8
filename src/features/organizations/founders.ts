import {
  assertRoomInQuota,
  type Db,
  type Quota,
  type RequestContext,
} from '../../platform/index.ts';

// What a user has founded counts for as long as it exists. Or they would hand it on and found more.
const FOUNDED = { holder: 'user', rowsSql: 'organization_founders WHERE user_id = $1' } as const;

export const organizationQuota: Quota = {
  ...FOUNDED,
  name: 'organizations',
  of: 'organizations that you created',
  limit: 200,
};

export const unverifiedOrganizationQuota: Quota = {
  ...FOUNDED,
  name: 'organizations_while_unverified',
  of: 'organizations until you verify your address',
  limit: 10,
};

export async function assertMayFound(ctx: RequestContext): Promise<void> {
  const { id } = ctx.caller;
  // Locks the account, so a password reset at the same moment comes wholly before or wholly after.
  const user = await ctx.acrossTenants.firstRow<{ isVerified: boolean }>(
    'SELECT email_verified AS "isVerified" FROM users WHERE id = $1 FOR NO KEY UPDATE',
    [id],
  );
  await ctx.checkAccess();
  await assertRoomInQuota(
    ctx,
    user?.isVerified ? organizationQuota : unverifiedOrganizationQuota,
    id,
  );
}

export async function recordFounder(ctx: RequestContext, organizationId: string): Promise<void> {
  await ctx.acrossTenants.rows('INSERT INTO organization_founders VALUES ($1, $2)', [
    organizationId,
    ctx.caller.id,
  ]);
}

export async function founderOf(acrossTenants: Db, organizationId: string) {
  const sql = 'SELECT user_id AS id FROM organization_founders WHERE organization_id = $1';
  return (await acrossTenants.firstRow<{ id: string }>(sql, [organizationId]))?.id;
}
