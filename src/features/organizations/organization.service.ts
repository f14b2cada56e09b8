import { z } from 'zod';
import { violates } from '../../platform/db/errors.ts';
import {
  type Db,
  onViolation,
  conflict,
  notFound,
  changedFields,
  recordEvent,
  type EventDefinition,
  type RequestContext,
  email,
  parseInput,
  type OrganizationContext,
} from '../../platform/index.ts';
import { billingEmailChanged, organizationCreated, organizationUpdated } from './events.ts';
import { assertMayFound, recordFounder } from './founders.ts';
import { Organization } from './organization.entity.ts';
import {
  organizationRules,
  organizationUpdateRules,
  type CreateOrganizationInput,
  type UpdateOrganizationInput,
} from './organization.inputs.ts';
import { slug, slugsFor } from './slug.ts';

const SLUG_KEY = 'organizations_slug_key';
const slugTaken = () => conflict('That slug is taken.', 'slug');

export function currentOrganization(ctx: OrganizationContext): Promise<Organization> {
  return getOrganization(ctx.db, ctx.organizationId);
}

export async function getOrganization(db: Db, id: string): Promise<Organization> {
  const organization = await db.findById(Organization, id);
  if (!organization) throw notFound('Organization');
  return organization;
}

/** Listeners of `organization.created` give it what it starts with, its owner first of all. */
export async function createOrganization(
  ctx: RequestContext,
  input: CreateOrganizationInput,
): Promise<Organization> {
  const given = parseInput(organizationRules.extend({ slug: slug.nullish() }), input);
  await assertMayFound(ctx);
  for (const candidate of given.slug ? [given.slug] : await slugsFor(given.name)) {
    const changes = { ...given, slug: candidate };
    // In a savepoint, so that a clash leaves the transaction fit for the next candidate.
    const inserted = await ctx.acrossTenants
      .transaction((db) => db.save(db.create(Organization, changes)))
      .catch((error: unknown) => {
        if (!violates(error, SLUG_KEY)) throw error;
      });
    if (!inserted) continue;
    const { id } = inserted;
    await recordFounder(ctx, id);
    await recordEvent(ctx, organizationCreated, { organizationId: id, targetId: id, changes });
    return ctx.inOrganization(id, currentOrganization);
  }
  throw slugTaken();
}

export function updateOrganization(ctx: RequestContext, input: UpdateOrganizationInput) {
  return update(ctx, organizationUpdated, parseInput(organizationUpdateRules, input));
}

export function setBillingEmail(ctx: RequestContext, input: { email?: string | null }) {
  const given = parseInput(z.object({ email: email.nullish() }), input);
  return update(ctx, billingEmailChanged, { billingEmail: given.email ?? null });
}

async function update(ctx: RequestContext, event: EventDefinition, fields: Partial<Organization>) {
  const id = ctx.organizationId;
  const organization = await ctx.db.lockById(Organization, id);
  if (!organization) throw notFound('Organization');
  const changes = changedFields(organization, fields);
  if (!changes) return organization;
  await ctx.db.update(Organization, { id }, changes).catch(onViolation(SLUG_KEY, slugTaken));
  await recordEvent(ctx, event, { organizationId: id, targetId: id, changes });
  return Object.assign(organization, changes);
}
