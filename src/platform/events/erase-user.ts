import type { Db } from '../db/db.ts';

/** What stands in the place of a deleted user's name, address or picture. */
export const ERASED = '[erased]';

/** The events stay, with their ids. */
export async function eraseFromEvents(
  acrossTenants: Db,
  user: { id: string; email: string; emailVerified: boolean },
): Promise<void> {
  // Each alternative fits an index. The last two repeat the conditions of theirs.
  await acrossTenants.rows(
    `UPDATE audit_events
     SET changes = changes || (SELECT jsonb_object_agg(key, $2::text) FROM unnest($3::text[]) key WHERE changes ? key)
     WHERE changes ?| $3 AND (organization_id IS NULL AND target_id = $1
       OR changes ->> 'userId' = $1 AND changes ?| '{name,email}'
       OR changes ->> 'userId' = $1 AND changes ? 'avatarUrl')`,
    [user.id, ERASED, ['name', 'email', 'avatarUrl']],
  );
  await acrossTenants.rows(
    `UPDATE audit_events SET
       tenantry_names = CASE
         WHEN target_id = $1 THEN NULL
         WHEN tenantry_person_id = $2 THEN tenantry_names - 'person'
         ELSE tenantry_names END,
       tenantry_ip_address = CASE WHEN actor_type <> 'system' AND actor_id <> $1 THEN tenantry_ip_address END,
       tenantry_user_agent = CASE WHEN actor_type <> 'system' AND actor_id <> $1 THEN tenantry_user_agent END
     WHERE tenantry_person_id = $2 OR target_id = $1
       OR actor_type = 'user' AND actor_id = $1 AND tenantry_ip_address IS NOT NULL`,
    [user.id, user.id],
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
