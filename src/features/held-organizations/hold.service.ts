import { Any } from 'typeorm';
import { lockAccess } from '../../platform/auth/access-change.ts';
import {
  changeAccess,
  isUuid,
  notFound,
  recordEvent,
  recordEvents,
  type Context,
  type Db,
} from '../../platform/index.ts';
import { mailLink } from '../accounts/account-links.ts';
import { refuseDeletion } from '../accounts/deletion-blockers.ts';
import { User } from '../accounts/user.entity.ts';
import { addMembers } from '../members/joining.service.ts';
import { leave } from '../members/leave-all.ts';
import { OWNERS } from '../organizations/deleted.queries.ts';
import { deleteWithoutGrace } from '../organizations/deletion.service.ts';
import { founderOf } from '../organizations/founders.ts';
import { Organization } from '../organizations/organization.entity.ts';
import { ownerRole } from '../roles/template.service.ts';
import { organizationHeld, organizationReleased } from './events.ts';
import type { HeldOrganization } from './hold.types.ts';

// Anyone can sign up under any address. So when its owner takes the account over, the organizations
// that it founded are closed to everyone, until the owner says whether they are theirs.

const HELD =
  'organization_founders JOIN organizations o ON o.id = organization_id AND closed_at IS NOT NULL';

/** Returns how many it has held. */
export async function holdFounded(
  ctx: Context,
  userIds: readonly string[],
  onlyId?: string,
): Promise<number> {
  const db = ctx.acrossTenants;
  // One that the account has left is no longer its own.
  const founded = await db.rows<{ id: string; name: string; userId: string }>(
    `SELECT o.id, o.name, user_id AS "userId" FROM organization_founders JOIN members USING (organization_id, user_id)
     JOIN organizations o ON o.id = organization_id WHERE user_id = ANY ($1) AND closed_at IS NULL
       AND o.id = coalesce($2, o.id)`,
    [userIds, onlyId],
  );
  if (founded.length === 0) return 0;
  const ids = founded.map(({ id }) => id);
  await changeAccess(ctx, ids, () =>
    db.update(Organization, { id: Any(ids) }, { closedAt: new Date() }),
  );
  for (const user of await db.findBy(User, { id: Any(founded.map(({ userId }) => userId)) })) {
    await mailLink(ctx, user, 'held-organizations');
  }
  const held = founded.map(({ id, name, userId }) => ({
    organizationId: null,
    targetId: id,
    changes: { userId, organizationName: name },
  }));
  await recordEvents(ctx, organizationHeld, held);
  return held.length;
}

export function listHeld(acrossTenants: Db, userId: string): Promise<HeldOrganization[]> {
  return acrossTenants.rows<HeldOrganization>(
    `SELECT id, name, created_at AS "createdAt",
       (SELECT count(*)::int FROM members WHERE organization_id = o.id AND user_id <> $1) AS "otherMemberCount",
       (SELECT count(*)::int FROM clients WHERE owner_organization_id = o.id) AS "machineClientCount",
       EXISTS (SELECT FROM ${OWNERS} WHERE organization_id = o.id AND user_id <> $1) AS "hasOtherOwner"
     FROM ${HELD} WHERE user_id = $1 ORDER BY id`,
    [userId],
  );
}

/** Opens it again as it was. Without a `founderId`, it is an operator who says so. */
export async function keep(ctx: Context, givenId: string, founderId?: string): Promise<string> {
  const db = ctx.acrossTenants;
  const { id } = await lockHeld(ctx, givenId, founderId);
  await release(ctx, id);
  // Its owner may have deleted their account meanwhile.
  const userId = await founderOf(db, id);
  if (userId && !(await hasOtherOwner(db, id, userId))) {
    const roleIds = [(await ownerRole(db)).id];
    await addMembers(ctx, [{ organizationId: id, userId, roleIds, isAdmitted: true }]);
  }
  return id;
}

/** The founder leaves it to its other owners. If there are none, it is erased at once. */
export async function disown(ctx: Context, givenId: string, founderId: string): Promise<string> {
  const db = ctx.acrossTenants;
  const organization = await lockHeld(ctx, givenId, founderId);
  const { id } = organization;
  if (!(await hasOtherOwner(db, id, founderId))) return deleteWithoutGrace(ctx, organization);
  await db.rows('DELETE FROM organization_founders WHERE organization_id = $1', [id]);
  await release(ctx, id);
  await leave(ctx, founderId, [id]);
  return id;
}

/** They would stay closed, with nobody left to ask. */
export async function refuseWhileHeld(ctx: Context, founderId: string): Promise<void> {
  const held = await listHeld(ctx.acrossTenants, founderId);
  refuseDeletion(
    held.map(({ id, name }) => ({
      code: 'CONFLICT',
      message: `"${name}" is held for you. Keep or disown it first.`,
      heldOrganizationId: id,
    })),
  );
}

async function hasOtherOwner(db: Db, id: string, founderId: string): Promise<boolean> {
  const others = `${OWNERS} WHERE organization_id = $1 AND user_id <> $2`;
  return (await db.countRows(others, [id, founderId])) > 0;
}

async function release(ctx: Context, id: string): Promise<void> {
  await ctx.acrossTenants.update(Organization, { id }, { closedAt: null });
  await recordEvent(ctx, organizationReleased, { organizationId: null, targetId: id });
}

async function lockHeld({ acrossTenants: db }: Context, id: string, founderId?: string) {
  const isHeld = async () =>
    (await db.countRows(`${HELD} WHERE id = $1 AND user_id = coalesce($2, user_id)`, [
      id,
      founderId,
    ])) > 0;
  // Asks first too, so that a stranger cannot make an organization's writes wait.
  if (isUuid(id) && (await isHeld())) {
    await lockAccess(db, [id], 'exclusive');
    if (await isHeld()) return db.findOneOrFail(Organization, { where: { id }, withDeleted: true });
  }
  throw notFound('Held organization');
}
