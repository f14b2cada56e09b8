import {
  AppError,
  assertRoomInQuota,
  conflict,
  type Context,
  type Db,
  type Quota,
  type RequestContext,
} from '../../platform/index.ts';

// What a user has founded counts until it is deleted. Or they would hand it on and found more.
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

interface Founder {
  id: string;
  isVerified: boolean;
}

/** Locks the account, so a password reset at the same moment comes wholly before or wholly after. */
export const lockFounder = ({ acrossTenants }: Context, id: string | null) =>
  acrossTenants.firstRow<Founder>(
    'SELECT id, email_verified AS "isVerified" FROM users WHERE id = $1 FOR NO KEY UPDATE',
    [id],
  );

const quotaOf = (founder?: Founder) =>
  founder?.isVerified ? organizationQuota : unverifiedOrganizationQuota;

export async function assertMayFound(ctx: RequestContext): Promise<void> {
  const founder = await lockFounder(ctx, ctx.caller.id);
  await ctx.checkAccess();
  await assertRoomInQuota(ctx, quotaOf(founder), ctx.caller.id);
}

/** A restored organization counts against its founder again, whoever restores it. */
export async function refound(ctx: RequestContext, founder: Founder, organizationId: string) {
  await assertRoomInQuota(ctx, quotaOf(founder), founder.id).catch((error: unknown) => {
    const isFull = error instanceof AppError && error.code === 'CONFLICT';
    if (!isFull || founder.id === ctx.caller.id) throw error;
    throw conflict('Whoever created it has as many organizations as their quota allows.');
  });
  await recordFounder(ctx, organizationId, founder.id);
}

export async function recordFounder(
  ctx: RequestContext,
  organizationId: string,
  userId = ctx.caller.id,
): Promise<void> {
  const sql = 'INSERT INTO organization_founders VALUES ($1, $2)';
  await ctx.acrossTenants.rows(sql, [organizationId, userId]);
}

export async function founderOf(acrossTenants: Db, organizationId: string) {
  const sql = 'SELECT user_id AS id FROM organization_founders WHERE organization_id = $1';
  return (await acrossTenants.firstRow<{ id: string }>(sql, [organizationId]))?.id;
}
