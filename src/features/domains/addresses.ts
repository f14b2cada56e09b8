import { email as emailRule, type OrganizationContext } from '../../platform/index.ts';
import { closeInvitations, IS_PENDING } from '../invitations/index.ts';
import { isMemberSql, PERSON, type Person } from './people.ts';

// The addresses that an organization knows its people by. One counts only while its domain is verified.

export const domainOf = (email: string) => email.slice(email.indexOf('@') + 1);

export const hashOf = (text: string) => `sha256(convert_to(${text}, 'UTF8'))`;

/** SQL for the id of the person who has the address. */
export const holderIdOf = (organizationId: string, address: string) => `(
  SELECT person_id FROM tenantry_person_addresses
  WHERE (organization_id, address_hash) = (${organizationId}, ${hashOf(address)})
)`;

/** What an organization knows of an address. */
export interface Address {
  address: string;
  /** Null unless it is in a verified domain. */
  domainId: string | null;
  /** An inactive person holds theirs until the directory or an invitation gives it to another. */
  holder: Person | null;
  /** The account that has it, which need not be the holder's. */
  account: {
    id: string;
    isVerified: boolean;
    isMember: boolean;
    person: Person | null;
    /** The organization knows its person by other addresses. */
    isFormer: boolean;
  } | null;
}

/** Leaves out repeats, and whatever is no address. */
export function lookUp(ctx: OrganizationContext, given: unknown[]): Promise<Address[]> {
  const addresses = new Set(given.flatMap((it) => emailRule.safeParse(it).data ?? []));
  return ctx.acrossTenants.rows<Address>(
    `SELECT address,
       (SELECT id FROM email_domains
        WHERE organization_id = $1 AND is_verified AND name = split_part(address, '@', 2)) AS "domainId",
       (SELECT ${PERSON} FROM tenantry_people p WHERE id = ${holderIdOf('$1', 'address')}) AS holder,
       (SELECT json_build_object(
          'id', u.id, 'isVerified', email_verified, 'isMember', ${isMemberSql('$1', 'u.id')},
          'person', CASE WHEN p.id IS NOT NULL THEN ${PERSON} END,
          'isFormer', p.id IS NOT NULL AND p.id IS DISTINCT FROM ${holderIdOf('$1', 'address')} AND (
            is_listed OR duplicate_of IS NOT NULL OR status = 'deleted' OR status = 'active' AND EXISTS (
              SELECT FROM tenantry_person_addresses WHERE (organization_id, person_id) = ($1, p.id)
            )
          ))
        FROM users u LEFT JOIN tenantry_people p ON (p.user_id, p.organization_id) = (u.id, $1)
        WHERE email = address) AS account
     FROM unnest($2::text[]) WITH ORDINALITY AS given (address, position) ORDER BY position`,
    [ctx.organizationId, [...addresses]],
  );
}

export const inVerifiedDomains = (all: Address[]) => all.filter(({ domainId }) => domainId);

export const textsOf = (all: Address[]) => all.map(({ address }) => address);

/** The directory cannot give such an address to another. */
export const isOfActiveEntry = ({ holder }: Address) =>
  holder?.isListed === true && holder.status === 'active';

/** The account of whoever has the address now. */
export const userIdAt = ({ holder, account }: Address) =>
  holder ? holder.userId : account?.isFormer === false ? account.id : null;

/** Each is taken from whoever held it. */
export async function addAddresses(ctx: OrganizationContext, { id }: Person, addresses: string[]) {
  await ctx.acrossTenants.rows(
    `INSERT INTO tenantry_person_addresses SELECT $1, ${hashOf('address')}, $2, split_part(address, '@', 2)
     FROM unnest($3::text[]) address
     ON CONFLICT (organization_id, address_hash) DO UPDATE SET person_id = $2, domain = excluded.domain
     WHERE tenantry_person_addresses.person_id <> $2 OR tenantry_person_addresses.domain IS NULL`,
    [ctx.organizationId, id, [...new Set(addresses)]],
  );
}

/** A former address loses its invitation, or the next to have that mailbox could join by it. */
export async function setAddresses(ctx: OrganizationContext, person: Person, addresses: string[]) {
  const outdated = await ctx.acrossTenants.rows<{ id: string }>(
    `WITH former AS (
       DELETE FROM tenantry_person_addresses WHERE (organization_id, person_id) = ($1, $2)
         AND address_hash NOT IN (SELECT ${hashOf('address')} FROM unnest($3::text[]) address)
       RETURNING address_hash
     )
     SELECT id FROM invitations WHERE organization_id = $1 AND ${IS_PENDING}
       AND EXISTS (TABLE former) AND ${hashOf('email')} IN (TABLE former)`,
    [ctx.organizationId, person.id, addresses],
  );
  await revoke(ctx, outdated);
  await addAddresses(ctx, person, addresses);
}

/** Leaves one invitation of those to these addresses, and makes it the account's. So it takes one seat. */
export async function mergeInvitations(ctx: OrganizationContext, userId: string, to: string[]) {
  const [kept, ...others] = await ctx.acrossTenants.rows<{ id: string; isOwn: boolean }>(
    `SELECT i.id, i.email = u.email AS "isOwn" FROM invitations i, users u
     WHERE organization_id = $1 AND u.id = $2 AND u.email_verified AND i.email = ANY ($3::text[] || u.email)
       AND ${IS_PENDING} ORDER BY 2 DESC, 1 DESC`,
    [ctx.organizationId, userId, to],
  );
  await revoke(ctx, others);
  if (!kept || kept.isOwn) return;
  const own = '(SELECT email FROM users WHERE id = $2)';
  // Only one invitation to an address can be marked as pending, even if it has expired.
  await ctx.acrossTenants.rows(
    `UPDATE invitations SET status = 'EXPIRED' WHERE organization_id = $1 AND email = ${own} AND status = 'PENDING'`,
    [ctx.organizationId, userId],
  );
  const sql = `UPDATE invitations SET email = ${own} WHERE id = $1`;
  await ctx.acrossTenants.rows(sql, [kept.id, userId]);
}

async function revoke(ctx: OrganizationContext, invitations: { id: string }[]): Promise<void> {
  const ids = invitations.map(({ id }) => id);
  if (ids.length > 0) await closeInvitations(ctx, ctx.acrossTenants, ids, 'REVOKED');
}
