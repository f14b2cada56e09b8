import {
  badInput,
  email as emailRule,
  name as nameRule,
  recordEvent,
  type OrganizationContext,
} from '../../platform/index.ts';
import { userUpdated } from '../accounts/index.ts';
import {
  addressHashSql,
  findPeople,
  giveUpAddress,
  hasAccount,
  inVerifiedDomains,
  isMemberSql,
  isOfActiveEntry,
  lookUpAddresses,
  personOf,
  provisionPerson,
  updatePerson,
  type Address,
  type Person,
  type PersonWithAccount,
} from '../domains/index.ts';
import { keyOf } from './attributes.ts';
import type { DirectoryContext } from './memberships.ts';
import { addressesOf, mainAmong, nameOf, type Profile } from './profile.ts';

// From a directory's entry to its person, and their account.

export interface Entry {
  profile: Profile;
  externalId: string | null;
}

/** What brings a deleted person back. */
const directoryKeyOf = ({ externalId, profile }: Entry) =>
  externalId === null ? `userName ${keyOf(profile.userName)}` : `externalId ${externalId}`;

export const noVerifiedAddress = () =>
  badInput('userName', 'or one of emails must be an address in a verified domain');

/** The person of a new entry: one who was deleted, one who came in another way, or a new one. */
export async function listPerson(ctx: DirectoryContext, entry: Entry, all: Address[]) {
  const addresses = inVerifiedDomains(all).filter((it) => !isOfActiveEntry(it));
  const isMain = mainAmong(entry.profile, all);
  const main = addresses.filter(isMain);
  if (main.length === 0) throw noVerifiedAddress();
  const [returning] = await findPeople(
    ctx,
    `directory_key = ${addressHashSql('$2')} AND user_id IS NOT NULL`,
    directoryKeyOf(entry),
  );
  const person = hasAccount(returning)
    ? returning
    : ((await findUnlisted(ctx, addresses, isMain)) ??
      (await provisionPerson(ctx, main, { name: nameOf(entry.profile) })));
  // Whoever was out may have been a leaver whose address this was, so their earlier sign-ins end here.
  await updatePerson(
    ctx,
    person,
    `is_listed = true, directory_key = NULL,
     sign_ins_valid_from = CASE WHEN status = 'active' THEN sign_ins_valid_from ELSE clock_timestamp() END,
     was_guest = was_guest OR EXISTS (SELECT FROM tenantry_people old WHERE old.id = ANY ($3) AND old.was_guest)`,
    // A guest who has deleted their account is a guest under the new one too.
    main.flatMap(({ holder }) => (holder && holder.userId === null ? holder.id : [])),
  );
  return { ...person, isListed: true };
}

const isUnclaimed = (it: Person | null) =>
  !it || !(it.isListed || it.duplicateOf !== null || it.status === 'deleted' || it.hasDirectoryKey);

async function findUnlisted(
  ctx: DirectoryContext,
  addresses: Address[],
  isMain: (it: Address) => boolean,
) {
  const found = addresses.flatMap((it, index) => {
    const { holder, account } = it;
    // An alias may be a leaver's address that is forwarded to this person.
    if (hasAccount(holder) && isUnclaimed(holder))
      return isMain(it) || holder.isMember ? [holder] : [];
    if (!account || account.isFormer || !isUnclaimed(account.person)) return [];
    // Anyone can sign up under a second address, and must not hold the person up by it.
    const { id: userId, isMember, isVerified } = account;
    return index === 0 || isMember || (isVerified && isMain(it)) ? [{ userId, isMember }] : [];
  });
  const best = found.find(({ isMember }) => isMember) ?? found[0];
  return best && personOf(ctx, best.userId);
}

/**
 * An entry that waits for an account to be verified stops waiting when it loses that address, whose
 * next holder could verify it. Returns the id of the entry's account.
 */
export async function leaveUnprovedAccount(
  ctx: DirectoryContext,
  { id, userId }: { id: string; userId: string },
  entry: Entry,
): Promise<string> {
  const given = addressesOf(entry.profile);
  const hasLeft = await ctx.acrossTenants.firstRow(
    `DELETE FROM tenantry_people p USING users u
     WHERE (p.organization_id, p.user_id, u.id) = ($1, $2, $2) AND NOT email_verified AND email <> ALL ($3)
       AND NOT ${isMemberSql('$1', '$2')} RETURNING p.id`,
    [ctx.organizationId, userId, given.flatMap((it) => emailRule.safeParse(it).data ?? [])],
  );
  if (!hasLeft) return userId;
  const person = await listPerson(ctx, entry, await lookUpAddresses(ctx, given));
  await ctx.db.rows('UPDATE scim_users SET user_id = $2 WHERE id = $1', [id, person.userId]);
  return person.userId;
}

/** Call it once they are shut out. Their addresses keep them out until another entry has them. */
export async function unlistPerson(ctx: DirectoryContext, userId: string, entry: Entry) {
  const person = await personOf(ctx, userId);
  await updatePerson(
    ctx,
    person,
    `status = 'deleted', is_listed = false, directory_key = ${addressHashSql('$3')}, sign_ins_valid_from = clock_timestamp()`,
    directoryKeyOf(entry),
  );
  await giveUpAddress(ctx, person);
}

/** Leavers stay out, and the next directory can tell them from newcomers. But an invitation now lets them in. */
export async function unlistEveryone({ acrossTenants, organizationId }: OrganizationContext) {
  // The key is the one that `directoryKeyOf` makes.
  await acrossTenants.rows(
    `UPDATE tenantry_people p SET is_listed = false, duplicate_of = NULL,
       status = CASE status WHEN 'active' THEN status ELSE 'removed' END,
       directory_key = CASE WHEN status <> 'deactivated' THEN directory_key ELSE (
         SELECT ${addressHashSql(`coalesce('externalId ' || external_id, 'userName ' || name_key)`)}
         FROM scim_users s WHERE (s.user_id, s.organization_id) = (p.user_id, $1)
       ) END
     WHERE organization_id = $1 AND (is_listed OR duplicate_of IS NOT NULL OR status = 'deleted')`,
    [organizationId],
  );
}

/** Only for an account that this organization made, and that no other one sees. */
export async function renameAccount(
  ctx: DirectoryContext,
  { userId, isProvisioned }: PersonWithAccount,
  given: string,
) {
  const name = nameRule.safeParse(given).data;
  if (!name || !isProvisioned) return;
  const renamed = await ctx.acrossTenants.firstRow(
    `UPDATE users SET name = $3 WHERE id = $1 AND name <> $3
       AND NOT EXISTS (SELECT FROM members WHERE user_id = $1 AND organization_id <> $2) RETURNING id`,
    [userId, ctx.organizationId, name],
  );
  if (renamed)
    await recordEvent(ctx, userUpdated, {
      organizationId: null,
      targetId: userId,
      changes: { name },
    });
}
