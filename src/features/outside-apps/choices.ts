import type { Candidate, Platform } from '../../platform/index.ts';
import { listPermissions } from '../roles/index.ts';
import type { AppAsking } from './app-request.ts';

// What the consent page offers.

/** Any other verb may destroy something or give access, so the user has to tick it. */
const HARMLESS = /^(read|view|list|write|create|update):/;

export async function choicesFor(platform: Platform, user: Candidate, app: AppAsking) {
  const { database, liveCheck, catalogue } = platform;
  const db = database.acrossTenants;
  const organizations = await db.rows<{ id: string; name: string; slug: string }>(
    `SELECT o.id, name, slug FROM members JOIN organizations o ON o.id = organization_id
     WHERE user_id = $1 AND closed_at IS NULL AND tenantry_suspended_at IS NULL
       AND o.id = coalesce($2, o.id) ORDER BY name, slug`,
    [user.userId, user.confinedTo],
  );
  const subject = { type: 'user', id: user.userId, ignoresConditions: true } as const;
  const accesses = await liveCheck.readAll(
    db,
    organizations.map(({ id }) => ({ ...subject, organizationId: id })),
  );
  const held = new Set(accesses.flatMap(({ permissions }) => permissions));

  // An app that names no permission leaves the choice to the user.
  const all = await listPermissions(db);
  const named = all.filter(({ name }) => app.scopes.includes(name));
  const asked = named.length === 0 || app.scopes.includes('all_permissions') ? all : named;
  const isSensitive = (name: string) =>
    catalogue.permissions.some((it) => it.name === name && it.isSensitive);
  const permissions = asked
    .filter(({ name }) => held.has(name))
    .map((it) => ({ ...it, startsTicked: HARMLESS.test(it.name) && !isSensitive(it.name) }))
    .toSorted((a, b) => Number(b.startsTicked) - Number(a.startsTicked));
  return { organizations, permissions };
}
