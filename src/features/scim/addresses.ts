import { conflict, heldRoleIdsSql } from '../../platform/index.ts';
import { getUser } from '../accounts/index.ts';
import {
  addAddresses,
  addressTexts,
  giveUpAddress,
  inVerifiedDomains,
  isOfActiveEntry,
  lookUpAddresses,
  mergeInvitations,
  moveAccount,
  personOf,
  setAddresses,
  updatePerson,
  userIdAt,
  type Address,
  type PersonWithAccount,
} from '../domains/index.ts';
import { invitationRoles, IS_PENDING } from '../invitations/index.ts';
import { assertBelowCeiling, ceilingRefusal } from './ceiling.ts';
import type { DirectoryContext } from './memberships.ts';
import { addressesOf, mainAmong, markedAddressesOf, type Profile } from './profile.ts';

// An address is a way into an account. These are the rules by which a directory gives someone one.

export function addressTaken(it: Address) {
  const problem = isOfActiveEntry(it)
    ? 'A user has this address already'
    : 'An account that this directory does not manage has this address';
  return conflict(`${problem}: ${it.address}.`, 'emails');
}

const isOf = (person: PersonWithAccount, other: Address['holder'] | undefined) =>
  other?.id === person.id || other?.duplicateOf === person.id;

/** For addresses that a request adds to an entry. An alias that colleagues share stays the first one's. */
export async function assertFree(
  ctx: DirectoryContext,
  person: PersonWithAccount,
  profile: Profile,
  added: Address[],
): Promise<void> {
  for (const it of added) {
    if (isOf(person, it.holder)) continue;
    const isMarked = markedAddressesOf(profile).includes(it.address);
    const isTaken = isOfActiveEntry(it)
      ? isMarked
      : await isKeptByAnother(ctx, person, it, isMarked);
    if (isTaken) throw addressTaken(it);
  }
}

async function isKeptByAnother(
  ctx: DirectoryContext,
  person: PersonWithAccount,
  { holder, account }: Address,
  isMarked: boolean,
) {
  // A sign-on under the new address may come before the rename does. Its account becomes a duplicate.
  // A token with a ceiling could take a colleague's place that way, and wait for their promotion.
  if (holder?.status === 'active')
    return !(isMarked && holder.isProvisioned && !ctx.directory.ceiling);
  if (!account || isOf(person, account.person)) return false;
  // Anyone can sign up under an address, and must not hold a rename up by it.
  if (!account.isVerified && !account.isMember) return false;
  if (!account.person || account.person.status === 'active') return true;
  return isMarked && !(await giveUpAddress(ctx, account.person));
}

/**
 * Those of the addresses that become the person's. An alias is not taken from a leaver, who could then
 * sign on as this person. One outside the domains is kept for the day that its domain is verified.
 */
function available(person: PersonWithAccount, profile: Profile, all: Address[]) {
  const isMain = mainAmong(profile, all);
  return all.filter((it) => {
    if (it.holder ? isOf(person, it.holder) : !it.account || isOwn(person, it)) return true;
    const isOfLeaver = ((it.holder ?? it.account?.person)?.status ?? 'active') !== 'active';
    return it.domainId !== null && !isOfActiveEntry(it) && (isMain(it) || !isOfLeaver);
  });
}

const isOwn = ({ userId }: PersonWithAccount, { account }: Address) => account?.id === userId;

/** `isChange` says whether the request has changed them. If not, what the token may not do is left undone. */
export async function giveAddresses(
  ctx: DirectoryContext,
  person: PersonWithAccount,
  profile: Profile,
  all: Address[],
  { isChange }: { isChange: boolean },
): Promise<void> {
  const theirs = available(person, profile, all);
  const refusal = await ceilingRefusal(ctx, ctx.directory, () => rolesBehind(ctx, person, theirs));
  if (refusal && isChange) throw refusal;
  if (refusal)
    return addAddresses(ctx, person, addressTexts(theirs.filter((it) => isOwn(person, it))));

  const usable = inVerifiedDomains(theirs);
  await markDuplicates(ctx, person, usable);
  await setAddresses(ctx, person, addressTexts(theirs));
  // An alias does not take the place of the address that the account has.
  const marked = markedAddressesOf(profile);
  const isAlias = (it: Address) => !marked.includes(it.address) && !isOwn(person, it);
  await moveAccount(ctx, person, [
    ...usable.filter((it) => !isAlias(it)),
    ...usable.filter(isAlias),
  ]);
  await mergeInvitations(ctx, person.userId, addressTexts(usable));
}

/** An inactive person loses none, so that no address by which the provider knew them lets them in. */
export async function barAddresses(
  ctx: DirectoryContext,
  person: PersonWithAccount,
  profile: Profile,
): Promise<void> {
  const theirs = available(person, profile, await lookUpAddresses(ctx, addressesOf(profile)));
  await markDuplicates(ctx, person, inVerifiedDomains(theirs));
  await addAddresses(ctx, person, addressTexts(theirs));
}

/** Without this, the token could keep out someone whose invitation it could not have sent. */
export async function assertMayBar(
  ctx: DirectoryContext,
  person: PersonWithAccount,
  added: Address[],
) {
  await assertBelowCeiling(ctx, ctx.directory, await rolesBehind(ctx, person, added));
}

/** The roles that whoever signs on by one of these addresses could get. */
async function rolesBehind(ctx: DirectoryContext, person: PersonWithAccount, addresses: Address[]) {
  const usable = inVerifiedDomains(addresses);
  const { email } = await getUser(ctx.acrossTenants, person.userId);
  const rows = await ctx.db.rows<{ id: string }>(
    `SELECT unnest(${heldRoleIdsSql(ctx.platform.catalogue)}) AS id FROM members m
     WHERE organization_id = $1 AND user_id = ANY ($2)
     UNION SELECT unnest(${invitationRoles.roleIdsOf('i')}) FROM invitations i
     WHERE organization_id = $1 AND email = ANY ($3) AND ${IS_PENDING}`,
    [
      ctx.organizationId,
      [person.userId, ...usable.map(userIdAt)],
      [email, ...addressTexts(usable)],
    ],
  );
  return rows.map(({ id }) => id);
}

async function markDuplicates(ctx: DirectoryContext, person: PersonWithAccount, usable: Address[]) {
  for (const it of usable) {
    const userId = userIdAt(it);
    const isProved = it.holder !== null || it.account?.isVerified || it.account?.isMember;
    if (!userId || userId === person.userId || !isProved) continue;
    const other = await personOf(ctx, userId);
    if (other.isListed || other.status !== 'active') continue;
    await updatePerson(ctx, other, 'duplicate_of = $3', person.id);
  }
}
