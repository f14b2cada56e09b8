import { z } from 'zod';
import {
  type Db,
  isUuid,
  onViolation,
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
import { slug, SLUG_KEY, slugsFor, slugTaken, withFreeSlug } from './slug.ts';

export function currentOrganization(ctx: OrganizationContext): Promise<Organization> {
  return getOrganization(ctx.db, ctx.organizationId);
}

export async function getOrganization(db: Db, id: string): Promise<Organization> {
  const organization = await db.findById(Organization, id);
  if (!organization) throw notFound('Organization');
  return organization;
}

/** Also one that is deleted or held. */
export async function getEvenIfClosed(db: Db, id: string): Promise<Organization> {
  const found =
    isUuid(id) && (await db.findOne(Organization, { where: { id }, withDeleted: true }));
  if (!found) throw notFound('Organization');
  return found;
}

/** Listeners of `organization.created` give it what it starts with, its owner first of all. */
export async function createOrganization(
  ctx: RequestContext,
  input: CreateOrganizationInput,
): Promise<Organization> {
  const given = parseInput(organizationRules.extend({ slug: slug.nullish() }), input);
  await assertMayFound(ctx);
  const db = ctx.acrossTenants;
  const candidates = given.slug ? [given.slug] : await slugsFor(given.name);
  const { id, changes } = await withFreeSlug(db, candidates, async (candidate) => {
    const fields = { ...given, slug: candidate };
    return { id: (await db.save(db.create(Organization, fields))).id, changes: fields };
  });
  await recordFounder(ctx, id);
  await recordEvent(ctx, organizationCreated, { organizationId: id, targetId: id, changes });
  return ctx.inOrganization(id, currentOrganization);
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
