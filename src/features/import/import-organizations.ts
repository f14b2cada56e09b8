import { Any } from 'typeorm';
import { conflict, SetupError } from '../../platform/errors.ts';
import {
  type Context,
  changedFields,
  onViolation,
  recordEvent,
  recordEvents,
} from '../../platform/index.ts';
import { DeletedOrganization } from '../organizations/deleted.entity.ts';
import { organizationCreated, organizationUpdated } from '../organizations/events.ts';
import { Organization } from '../organizations/organization.entity.ts';
import type { ImportFile } from './import-format.ts';

const slugJustTaken = () => conflict('Nothing was imported: a slug was just taken. Try again.');

/** Matches by id, or by slug where no id is given. Returns the ids by slug. */
export async function importOrganizations(
  ctx: Context,
  organizations: ImportFile['organizations'],
): Promise<Map<string, string>> {
  const db = ctx.acrossTenants;
  const where = [
    { id: Any(organizations.flatMap(({ id }) => id ?? [])) },
    { slug: Any(organizations.map(({ slug }) => slug)) },
  ];
  const stored = await db.find(Organization, { where, withDeleted: true });
  const byId = new Map(stored.map((organization) => [organization.id, organization]));
  const bySlug = new Map(stored.map((organization) => [organization.slug, organization]));

  const ids = new Map<string, string>();
  const missing = [];
  for (const { id, slug, name, description } of organizations) {
    const existing = id ? byId.get(id) : bySlug.get(slug);
    if (!existing) {
      missing.push({ id, slug, name, description });
      continue;
    }
    if (existing.slug.startsWith('deleted_')) {
      const problem = (await db.existsBy(DeletedOrganization, { id: existing.id }))
        ? 'is deleted. Restore it or purge it first'
        : 'is still being deleted. Try again later';
      throw new SetupError(`Nothing was imported: ${id} ${problem}.`);
    }
    ids.set(slug, existing.id);
    const changes = changedFields(existing, { slug, name, description });
    if (!changes) continue;
    await db.update(Organization, { id: existing.id }, changes);
    const occurrence = { organizationId: existing.id, targetId: existing.id, changes };
    await recordEvent(ctx, organizationUpdated, occurrence);
  }

  const created = await db
    .rows<{ id: string; slug: string }>(
      `INSERT INTO organizations (id, slug, name, description)
     SELECT coalesce(id, uuid_v7()), slug, name, description
     FROM json_to_recordset($1) AS given (id uuid, slug text, name text, description text)
     RETURNING id, slug, name, description`,
      [JSON.stringify(missing)],
    )
    .catch(onViolation('organizations_slug_key', slugJustTaken));
  await recordEvents(
    ctx,
    organizationCreated,
    created.map(({ id, ...changes }) => ({ organizationId: id, targetId: id, changes })),
  );
  for (const { id, slug } of created) ids.set(slug, id);
  return ids;
}
