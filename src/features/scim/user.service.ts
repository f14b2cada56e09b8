import {
  assertRoomInQuota,
  conflict,
  onViolation,
  recordEvent,
  type EventDefinition,
  type Quota,
} from '../../platform/index.ts';
import {
  addressTexts,
  inVerifiedDomains,
  isOfActiveEntry,
  lookUpAddresses,
  personOf,
  revokeInvitations,
  updatePerson,
  type PersonWithAccount,
} from '../domains/index.ts';
import {
  addressTaken,
  assertFree,
  assertMayBar,
  barAddresses,
  giveAddresses,
} from './addresses.ts';
import { keyOf } from './attributes.ts';
import * as events from './events.ts';
import {
  endMembership,
  join,
  shutOut,
  shutOutDuplicates,
  type DirectoryContext,
} from './memberships.ts';
import {
  leaveUnprovedAccount,
  listPerson,
  noVerifiedAddress,
  renameAccount,
  unlistPerson,
  type Entry,
} from './people.ts';
import { addressesOf, mainAmong, nameOf, type Profile } from './profile.ts';
import type { Stored } from './resource.ts';

export const userQuota: Quota = {
  name: 'directory_users',
  holder: 'organization',
  of: 'users in its directory',
  limit: 100_000,
  rowsSql: 'scim_users WHERE organization_id = $1',
};

export interface UserRow extends Stored, Entry {
  userId: string;
  isActive: boolean;
}

/** `active` is missing if the request does not say. */
type Given = Entry & { active?: boolean };

const nameTaken = () => conflict('A user has this userName already.', 'userName');

export async function insertUser(ctx: DirectoryContext, entry: Given): Promise<string> {
  const { db, organizationId } = ctx;
  const { profile, externalId, active: isActive = true } = entry;
  const key = [organizationId, keyOf(profile.userName)];
  if (await db.countRows('scim_users WHERE (organization_id, name_key) = ($1, $2)', key))
    throw nameTaken();
  const given = await lookUpAddresses(ctx, addressesOf(profile));
  const taken = inVerifiedDomains(given).filter(isOfActiveEntry).find(mainAmong(profile, given));
  if (taken) throw addressTaken(taken);
  await assertRoomInQuota(ctx, userQuota, organizationId);

  const person = await listPerson(ctx, entry, given);
  const { id } = await db.oneRow<{ id: string }>(
    `WITH entry AS (
       INSERT INTO scim_users (organization_id, name_key, user_id, external_id, profile)
       VALUES ($1, $2, $3, $4, $5) RETURNING organization_id, id
     )
     INSERT INTO tenantry_directory_ids TABLE entry RETURNING id`,
    [...key, person.userId, externalId, profile],
  );
  // Again, since one of them may have a new account now.
  const addresses = await lookUpAddresses(ctx, addressesOf(profile));
  const row = { id, userId: person.userId };
  if (isActive) {
    const isChange = inVerifiedDomains(addresses).some(({ account }) => account?.id !== row.userId);
    await activate(ctx, person);
    await giveAddresses(ctx, person, profile, addresses, { isChange });
    await join(ctx, row);
  } else {
    await assertMayBar(ctx, person, addresses);
    await deactivate(ctx, person, profile);
  }
  await record(ctx, events.userCreated, row, { active: isActive });
  return id;
}

export async function updateUser(
  ctx: DirectoryContext,
  before: UserRow,
  entry: Given,
): Promise<string> {
  const { profile, externalId, active: isActive = before.isActive } = entry;
  const isChanged = await ctx.db
    .firstRow(
      `UPDATE scim_users SET name_key = $2, external_id = $3, profile = $4, updated_at = now()
       WHERE id = $1 AND ($5 OR (external_id, profile) IS DISTINCT FROM ($3, $4)) RETURNING id`,
      [before.id, keyOf(profile.userName), externalId, profile, isActive !== before.isActive],
    )
    .catch(onViolation('scim_users_name_key', nameTaken));
  const userId = isActive ? await leaveUnprovedAccount(ctx, before, entry) : before.userId;
  const [earlier, addresses] = await Promise.all([
    lookUpAddresses(ctx, addressesOf(before.profile)),
    lookUpAddresses(ctx, addressesOf(profile)),
  ]);
  const [had, has] = [inVerifiedDomains(earlier), inVerifiedDomains(addresses)];
  const added = has.filter(({ address }) => !addressTexts(had).includes(address));
  const [row, person] = [{ id: before.id, userId }, await personOf(ctx, userId)];

  // A directory may rename those whom it deactivates, and that must never stop a deactivation.
  if (isActive || !before.isActive) await assertFree(ctx, person, profile, added);
  if (isActive) {
    if (has.length === 0 && (had.length > 0 || !before.isActive)) throw noVerifiedAddress();
    await activate(ctx, person);
    const isChange = added.length > 0 || has.length !== had.length;
    await giveAddresses(ctx, person, profile, addresses, { isChange });
    await join(ctx, row);
  } else {
    if (!before.isActive && added.length > 0) await assertMayBar(ctx, person, added);
    // A change to someone who was removed in the app is no deactivation, and leaves their invitation.
    const staysRemoved = entry.active === undefined && person.status === 'removed';
    if (!staysRemoved) await deactivate(ctx, person, before.profile, profile);
    // An invitation may give them any role, so only a token without a ceiling gives them an address.
    else if (!ctx.directory.ceiling) await barAddresses(ctx, person, profile);
  }
  if (nameOf(profile) !== nameOf(before.profile)) await renameAccount(ctx, person, nameOf(profile));
  if (isChanged) await record(ctx, events.userUpdated, row, { active: isActive });
  return before.id;
}

export async function deleteUser(ctx: DirectoryContext, row: UserRow): Promise<void> {
  const person = await personOf(ctx, row.userId);
  await deactivate(ctx, person, row.profile);
  await ctx.db.rows('DELETE FROM scim_users WHERE id = $1', [row.id]);
  await unlistPerson(ctx, row.userId, row);
  await record(ctx, events.userDeleted, row);
}

async function activate(ctx: DirectoryContext, person: PersonWithAccount): Promise<void> {
  if (person.status !== 'active') await updatePerson(ctx, person, `status = 'active'`);
}

async function deactivate(
  ctx: DirectoryContext,
  person: PersonWithAccount,
  ...profiles: Profile[]
) {
  await shutOut(ctx, person);
  for (const profile of profiles) await barAddresses(ctx, person, profile);
  await shutOutDuplicates(ctx, person);
  // An account under their address may have been paired with the wrong person.
  for (const { holder, account } of await lookUpAddresses(ctx, profiles.flatMap(addressesOf))) {
    if (holder?.id === person.id && account?.person?.duplicateOf)
      await endMembership(ctx, account.person);
  }
  await revokeInvitations(ctx, [{ organizationId: ctx.organizationId, userId: person.userId }]);
}

function record(
  ctx: DirectoryContext,
  event: EventDefinition,
  { id, userId }: Pick<UserRow, 'id' | 'userId'>,
  more = {},
) {
  const { organizationId } = ctx;
  return recordEvent(ctx, event, { organizationId, targetId: id, changes: { userId, ...more } });
}
