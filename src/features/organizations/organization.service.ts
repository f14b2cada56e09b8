import { conflict } from '../../platform/errors.ts';
import { recordEvent } from '../../platform/events/events.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { parseInput } from '../../platform/input.ts';
import { organizationCreated } from './events.ts';
import { Organization } from './organization.entity.ts';
import { organizationRules, type CreateOrganizationInput } from './organization.inputs.ts';
import { slug, slugsFor } from './slug.ts';

const slugTaken = () => conflict('That slug is taken.', 'slug');

export function currentOrganization(ctx: RequestContext): Promise<Organization> {
  return ctx.db.findOneByOrFail(Organization, { id: ctx.organizationId });
}

export async function insertOrganization(
  ctx: RequestContext,
  input: CreateOrganizationInput,
): Promise<Organization> {
  const given = parseInput(organizationRules.extend({ slug: slug.nullish() }), input);
  for (const candidate of given.slug ? [given.slug] : slugsFor(given.name)) {
    const inserted = await ctx.acrossTenants.firstRow<{ id: string }>(
      `INSERT INTO organizations (slug, name, description) VALUES ($1, $2, $3)
       ON CONFLICT (slug) DO NOTHING RETURNING id`,
      [candidate, given.name, given.description],
    );
    if (!inserted) continue;
    await recordEvent(ctx, organizationCreated, {
      organizationId: inserted.id,
      targetId: inserted.id,
      changes: { ...given, slug: candidate },
    });
    return ctx.acrossTenants.findOneByOrFail(Organization, inserted);
  }
  throw slugTaken();
}
