import { email as emailRule, isStorable, type OrganizationContext } from '../../platform/index.ts';
import {
  addressTexts,
  domainOf,
  findPeople,
  inVerifiedDomains,
  isShutOut,
  lookUpAddresses,
  userIdAt,
  type Address,
  type Person,
} from '../domains/index.ts';
import { IS_PENDING } from '../invitations/index.ts';
import { findIdentities, type Identity } from './identities.ts';
import type { Profile } from './protocol.ts';
import { removed, SignOnRefusal } from './refusal.ts';

// Whom a provider's answer is about: by a lasting id first, and by a present address second.

export interface Match {
  /** The best of the provider's ids. Without any, the address. */
  subject: string;
  /** The best in a verified domain, and one that is a subject. Any other may be an alias that colleagues share. */
  addresses: [Address, ...Address[]];
  isInvited: boolean;
  /** Missing for someone who needs a new account. */
  userId?: string;
  person?: Person;
  /** Missing until that account is linked under one of these ids. */
  identity?: Identity;
}

/** It changes nothing, and refuses whomever the directory has shut out. */
export async function findMatch(
  ctx: OrganizationContext,
  connectionId: string,
  profile: Profile,
): Promise<Match> {
  const [first, ...others] = await checkAddresses(ctx, profile);
  const subjects = checkSubjects(profile.subjects.length > 0 ? profile.subjects : [first.address]);
  const addresses: Match['addresses'] = [
    first,
    ...others.filter((it) => subjects.some((subject) => isAddress(subject, it))),
  ];
  const isInvited = await hasInvitation(ctx, addresses);

  const identities = await findIdentities(ctx, connectionId, subjects);
  const people = await findPeople(
    ctx,
    'user_id = ANY ($2)',
    identities.map(({ userId }) => userId),
  );
  const personOf = ({ userId }: Identity) => people.find((it) => it.userId === userId);
  const atAddress = findByAddress(addresses, isInvited);
  const identity = identities.find((it) => {
    const person = personOf(it);
    // A second account goes on working for as long as it is a member. Then the first takes its place.
    if (person?.duplicateOf && person.duplicateOf === atAddress.person?.id) return person.isMember;
    return (
      !addresses.some((address) => isAddress(it.subject, address)) || it.userId === atAddress.userId
    );
  });
  const found = identity ? { userId: identity.userId, person: personOf(identity) } : atAddress;

  const isOut = found.person && (isShutOut(found.person) || !found.userId);
  if (isOut || (!found.person?.isListed && first.holder?.status === 'deactivated')) {
    throw removed(identity?.subject ?? subjects[0]);
  }
  return { subject: subjects[0], addresses, isInvited, identity, ...found };
}

const isAddress = (subject: string, { address }: Address) =>
  address === emailRule.safeParse(subject).data;

function findByAddress(addresses: Address[], isInvited: boolean): Pick<Match, 'userId' | 'person'> {
  // An invitation gives a leaver's address to whoever has it now.
  const isGone = ({ status, userId }: Person) => status === 'deleted' || !userId;
  const held = addresses.find(({ holder }) => holder && !(isInvited && isGone(holder)))?.holder;
  if (held) return { userId: held.userId ?? undefined, person: held };

  for (const [index, it] of addresses.entries()) {
    const { account } = it;
    const person = account?.person ?? undefined;
    // A leaver's account may keep an address that they no longer have. It must not start them anew.
    const isLeaver = person !== undefined && isShutOut(person);
    const isTheirs = userIdAt({ ...it, holder: null }) && (index === 0 || account?.isVerified);
    if (account && (isLeaver || isTheirs)) return { userId: account.id, person };
  }
  return {};
}

async function checkAddresses(ctx: OrganizationContext, profile: Profile) {
  const given = await lookUpAddresses(ctx, profile.addresses);
  const [first, ...others] = inVerifiedDomains(given);
  if (first) return [first, ...others] as Match['addresses'];
  if (given[0])
    throw new SignOnRefusal('outside', `${domainOf(given[0].address)} is not a verified domain`);
  throw new SignOnRefusal(
    'failed',
    'the answer has no email address: send it as a claim or an attribute named email',
  );
}

function checkSubjects(subjects: string[]) {
  // OIDC Core section 2 allows a subject 255 characters, and SAML Core section 8.3.7 one more.
  if (subjects.some((it) => !it || it.length > 256 || !isStorable(it))) {
    throw new SignOnRefusal('failed', 'the subject is not usable');
  }
  return subjects as [string, ...string[]];
}

async function hasInvitation({ db, organizationId }: OrganizationContext, addresses: Address[]) {
  const source = `invitations WHERE organization_id = $1 AND email = ANY ($2) AND ${IS_PENDING}`;
  return (await db.countRows(source, [organizationId, addressTexts(addresses)])) > 0;
}
