import type { Db } from '../db/db.ts';

/** What stands in the place of a deleted user's name or address. */
export const ERASED = '[erased]';

/** The events stay, with their ids. */
export async function eraseFromEvents(
  acrossTenants: Db,
  user: { id: string; email: string; emailVerified: boolean },
): Promise<void> {
  await acrossTenants.rows(
    `UPDATE audit_events
     SET changes = jsonb_set(jsonb_set(changes, '{name}', to_jsonb($2::text), false), '{email}', to_jsonb($2::text), false)
     WHERE (organization_id IS NULL AND target_id = $1 OR changes ->> 'userId' = $1)
       AND changes ?| '{name,email}'`,
    [user.id, ERASED],
  );
  // Or a stranger could sign up under an address, to wipe it from other tenants' logs.
  if (!user.emailVerified) return;
  await acrossTenants.rows(
    `UPDATE audit_events
     SET changes = replace(changes::text, to_jsonb($1::text)::text, to_jsonb($2::text)::text)::jsonb
     WHERE strpos(changes::text, '@') > 0 AND addresses_in(changes) ? $1`,
    [user.email, ERASED],
  );
}
