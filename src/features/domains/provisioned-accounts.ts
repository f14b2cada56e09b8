import { endSignIns, name as nameRule, type OrganizationContext } from '../../platform/index.ts';
import { createAccount, hasPassword, setAddress, usersOfMethods } from '../accounts/index.ts';
import type { Address } from './addresses.ts';
import { insertPerson, updatePerson, type Person, type PersonWithAccount } from './people.ts';

// The accounts that an organization creates for its people, and what it may do with them.

export async function hasCredential(ctx: OrganizationContext, userId: string): Promise<boolean> {
  const methods = ctx.platform.catalogue.signInMethods;
  return (
    (await hasPassword(ctx, userId)) || (await usersOfMethods(ctx, methods, [userId])).size > 0
  );
}

/** The organization created it, and it has no credential of its own and belongs nowhere else. */
async function ownsAccount(ctx: OrganizationContext, { userId, isProvisioned }: Person) {
  if (!userId || !isProvisioned) return false;
  const db = ctx.acrossTenants;
  // A password or a membership that is being added must come wholly before or after.
  await db.rows('SELECT FROM users WHERE id = $1 FOR UPDATE', [userId]);
  const belongsElsewhere = await db.firstRow(
    `SELECT FROM users WHERE id = $1
       AND (is_operator OR EXISTS (SELECT FROM members WHERE user_id = $1 AND organization_id <> $2))`,
    [userId, ctx.organizationId],
  );
  return !belongsElsewhere && !(await hasCredential(ctx, userId));
}

/** A new person, whose account has no credential. The addresses are in verified domains, best first. */
export async function provisionPerson(
  ctx: OrganizationContext,
  addresses: Address[],
  { name, locale = null }: { name?: unknown; locale?: string | null },
): Promise<PersonWithAccount> {
  const person = await insertPerson(ctx, null);
  const email = await chooseAddress(ctx, person, addresses);
  const { userId } = await createAccount(ctx, {
    email,
    name:
      nameRule.safeParse(name).data ??
      String(addresses[0]?.address).replace(/@.*/, '').slice(0, 100),
    // Whoever has the domain has its mailboxes.
    emailVerified: true,
    locale,
  });
  await updatePerson(ctx, person, 'user_id = $3, is_provisioned = true', userId);
  return { ...person, userId, isProvisioned: true };
}

/** Gives the account the best of these addresses, if it is the organization's to rename. */
export async function moveAccount(
  ctx: OrganizationContext,
  person: PersonWithAccount,
  addresses: Address[],
): Promise<void> {
  const [best] = addresses;
  if (!best || best.account?.id === person.userId || !(await ownsAccount(ctx, person))) return;
  const email = await chooseAddress(ctx, person, addresses);
  await setAddress(ctx, person.userId, email, { renamedBy: ctx.organizationId });
}

/** Frees the address of a leaver's account, if it is the organization's. Returns whether it was. */
export async function giveUpAddress(ctx: OrganizationContext, person: Person): Promise<boolean> {
  const { userId, isMember, status } = person;
  if (!userId || isMember || status === 'active' || !(await ownsAccount(ctx, person))) return false;
  // RFC 2606: no mail can reach it.
  await setAddress(ctx, userId, `${userId}@former.invalid`, { renamedBy: ctx.organizationId });
  await endSignIns(ctx.acrossTenants, [userId]);
  return true;
}

async function chooseAddress(ctx: OrganizationContext, person: Person, addresses: Address[]) {
  for (const { address, account } of addresses) {
    if (!account || account.id === person.userId) return address;
    if (account.person && (await giveUpAddress(ctx, account.person))) return address;
  }
  // Other people's accounts keep them all. RFC 5233: mail to this one reaches the same mailbox.
  return String(addresses[0]?.address).replace('@', `+${person.id.slice(-8)}@`);
}
