import { changeAccess, type Context, type FormerAddress } from '../../platform/index.ts';
import { isMemberSql, personOf, updatePerson } from '../domains/index.ts';
import { barAddresses } from './addresses.ts';
import { Directory } from './directory.entity.ts';
import { shutOutDuplicates } from './memberships.ts';
import type { Profile } from './profile.ts';

// What a user does to their own account must neither gain them an entry nor lose them one's effect.

/** A stranger may have signed up under the address. Moving on would verify the account all the same. */
export async function dropUnprovedEntries(
  { acrossTenants }: Context,
  before: FormerAddress,
): Promise<void> {
  if (before.emailVerified) return;
  await acrossTenants.rows(
    `WITH entries AS (
       DELETE FROM scim_users s WHERE user_id = $1 AND NOT ${isMemberSql('s.organization_id', '$1')}
       RETURNING organization_id
     ), forgotten AS (
       DELETE FROM tenantry_people WHERE user_id = $1 AND organization_id IN (TABLE entries) AND status = 'active'
     )
     UPDATE tenantry_people SET user_id = NULL, is_listed = false, status = 'deleted'
     WHERE user_id = $1 AND organization_id IN (TABLE entries) AND status <> 'active'`,
    [before.id],
  );
}

/** The entry goes with the account, so the directory could not deactivate a new one. It must add them anew. */
export async function unlistBeforeDeletion(outer: Context, userId: string): Promise<void> {
  const entries = await outer.acrossTenants.rows<{ organizationId: string; profile: Profile }>(
    'SELECT organization_id AS "organizationId", profile FROM scim_users WHERE user_id = $1 ORDER BY 1',
    [userId],
  );
  for (const { organizationId, profile } of entries) {
    await outer.inOrganization(organizationId, (inner) =>
      changeAccess(inner, [organizationId], async () => {
        const directory = await inner.db.findOneBy(Directory, { organizationId });
        if (!directory) return;
        const [ctx, person] = [{ ...inner, directory }, await personOf(inner, userId)];
        await updatePerson(ctx, person, `status = 'deleted', is_listed = false`);
        await barAddresses(ctx, person, profile);
        await shutOutDuplicates(ctx, person);
      }),
    );
  }
  const forget = 'UPDATE tenantry_people SET directory_key = NULL WHERE user_id = $1';
  await outer.acrossTenants.rows(forget, [userId]);
}
