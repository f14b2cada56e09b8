import type { Batch, Page, RequestContext } from '../../platform/index.ts';
import { listAmong, type OrganizationsArgs } from './organization-list.ts';
import { Organization } from './organization.entity.ts';
import { slug } from './slug.ts';

// Which organizations a token reaches, and what its actor holds in each.

export function listReached(ctx: RequestContext, args: OrganizationsArgs): Page<Organization> {
  return listAmong(() => reached(ctx), args);
}

/** A slug comes from the address bar, so one that is malformed is simply not found. */
export async function findReached(
  ctx: RequestContext,
  given: string,
): Promise<Organization | null> {
  const { data } = slug.safeParse(given.toLowerCase());
  if (data === undefined) return null;
  const own = reached(ctx).andWhere('o.slug = :slug', { slug: data }).setFindOptions({});
  return (await own.getOne()) ?? findSupported(ctx, data);
}

/** Staff need its id to fetch its token. It stays out of their list, which is of memberships. */
async function findSupported(ctx: RequestContext, slug: string): Promise<Organization | null> {
  const { acrossTenants: db, caller, access, platform } = ctx;
  if (caller.token !== 'account' || access.confinedTo) return null;
  const organization = await db.findOneBy(Organization, { slug });
  if (!organization) return null;
  for (const grants of platform.catalogue.supportGrants) {
    if (await grants.find(db, caller.id, organization.id)) return organization;
  }
  return null;
}

function reached(ctx: RequestContext) {
  const { token, id, reach } = ctx.caller;
  if (token === 'organization') {
    return ctx.db.createQueryBuilder(Organization, 'o').where({ id: ctx.organizationId });
  }
  const all = ctx.acrossTenants.createQueryBuilder(Organization, 'o');
  if (token === 'account') {
    const { confinedTo } = ctx.access;
    all.where('o.id IN (SELECT organization_id FROM members WHERE user_id = :id)', { id });
    return confinedTo ? all.andWhere('o.id = :confinedTo', { confinedTo }) : all;
  }
  if (ctx.access.isGlobal) return all;
  all.where('o.id IN (SELECT organization_id FROM client_links WHERE client_id = :id)', { id });
  return reach === 'global' ? all : all.andWhere('o.id = ANY (:reach)', { reach });
}

const grantedPermissions: Batch<string[]> = async (ctx, organizationIds) => {
  const subjects = organizationIds.map((organizationId) => ({ ...ctx.caller, organizationId }));
  const liveAccesses = await ctx.platform.liveCheck.readAll(ctx.acrossTenants, subjects);
  return liveAccesses.map(({ permissions }) => permissions);
};

export function permissionsIn(
  ctx: RequestContext,
  organizationId: string,
): readonly string[] | Promise<string[]> {
  if (organizationId === ctx.access.organizationId) return ctx.access.granted.permissions;
  return ctx.caller.token === 'organization' ? [] : ctx.load(grantedPermissions, organizationId);
}
