import { z } from 'zod';
import type { Db } from '../../platform/db/db.ts';
import { onViolation } from '../../platform/db/errors.ts';
import { conflict, notFound } from '../../platform/errors.ts';
import { changedFields } from '../../platform/events/changes.ts';
import { recordEvent, type EventDefinition } from '../../platform/events/events.ts';
import type { RequestContext } from '../../platform/graphql/request-context.ts';
import { email, parseInput } from '../../platform/input.ts';
import {
  billingEmailChanged,
  organizationCreated,
  organizationDeleted,
  organizationUpdated,
} from './events.ts';
import { Organization } from './organization.entity.ts';
import {
  organizationRules,
  type CreateOrganizationInput,
  type UpdateOrganizationInput,
} from './organization.inputs.ts';
import { slug, slugsFor } from './slug.ts';

const slugTaken = () => conflict('That slug is taken.', 'slug');

/** From the row that came with the live check, so it takes no statement of its own. */
export function currentOrganization({ db, organizationRow }: RequestContext): Organization {
  if (!organizationRow) throw notFound('Organization');
  const { dataSource } = db;
  const organization = new Organization();
  for (const column of dataSource.getMetadata(Organization).columns) {
    const stored = organizationRow[column.databaseName];
    column.setEntityValue(organization, dataSource.driver.prepareHydratedValue(stored, column));
  }
  return organization;
}

export async function getOrganization(acrossTenants: Db, id: string): Promise<Organization> {
  const organization = await acrossTenants.findById(Organization, id);
  if (!organization) throw notFound('Organization');
  return organization;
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

export function updateOrganization(ctx: RequestContext, input: UpdateOrganizationInput) {
  return update(ctx, organizationUpdated, parseInput(organizationRules.partial(), input));
}

export function setBillingEmail(ctx: RequestContext, input: { email?: string | null }) {
  const given = parseInput(z.object({ email: email.nullish() }), input);
  return update(ctx, billingEmailChanged, { billingEmail: given.email ?? null });
}

/** Its rows go with it by their foreign keys. Users and operators' clients are not its own. */
export async function deleteOrganization(ctx: RequestContext): Promise<string> {
  const { id, slug, name } = currentOrganization(ctx);
  await ctx.db.delete(Organization, { id });
  await recordEvent(ctx, organizationDeleted, {
    organizationId: null,
    targetId: id,
    changes: { slug, name },
  });
  return id;
}

async function update(ctx: RequestContext, event: EventDefinition, fields: Partial<Organization>) {
  const id = ctx.organizationId;
  const organization = await ctx.db.findOneOrFail(Organization, {
    where: { id },
    lock: { mode: 'for_no_key_update' },
  });
  const changes = changedFields(organization, fields);
  if (!changes) return organization;
  await ctx.db
    .update(Organization, { id }, changes)
    .catch(onViolation('organizations_slug_key', slugTaken));
  await recordEvent(ctx, event, { organizationId: id, targetId: id, changes });
  return Object.assign(organization, changes);
}
