import { setTimeout as sleep } from 'node:timers/promises';
import {
  asUser,
  changeAccess,
  englishTexts,
  forbidden,
  recordEvent,
  type Candidate,
  type OrganizationContext,
  type Platform,
} from '../../platform/index.ts';
import {
  claimAccount,
  getUser,
  isLoginValid,
  lockAccount,
  markVerified,
  notifyUser,
} from '../accounts/index.ts';
import {
  addressTexts,
  admit,
  domainOf,
  hasCredential,
  isBusy,
  isOfActiveEntry,
  isShutOut,
  mergeInvitations,
  moveAccount,
  personOf,
  provisionPerson,
  setAddresses,
  updatePerson,
  userIdAt,
  type PersonWithAccount,
} from '../domains/index.ts';
import { acceptPendingInvitation } from '../invitations/index.ts';
import { findMember } from '../members/index.ts';
import { currentOrganization, refuseIfSuspended } from '../organizations/index.ts';
import { SsoConnection } from './connection.entity.ts';
import { getConnection } from './connection.service.ts';
import { userLinked } from './events.ts';
import { findIdentity, markLinked, saveIdentity, type Identity } from './identities.ts';
import { findMatch, type Match } from './matching.ts';
import type { Profile } from './protocol.ts';
import { removed, SignOnRefusal } from './refusal.ts';
import { recordSignOn } from './sign-in-events.ts';
import { texts } from './texts.ts';

// From a provider's answer to an account and a membership.

const WAIT_MS = 30_000;
const PAUSE_MS = 500;

/** The account that the provider's answer is about. Unless it must be linked first, it is now a member. */
export async function accountFor(...answer: Parameters<typeof findOrProvision>) {
  // A newcomer has no account that a job could add later, so the sign-on waits for a busy organization.
  const givesUpAt = Date.now() + WAIT_MS;
  for (;;) {
    try {
      return await findOrProvision(...answer);
    } catch (error) {
      if (!isBusy(error) || Date.now() > givesUpAt) throw error;
      await sleep(PAUSE_MS);
    }
  }
}

function findOrProvision(
  platform: Platform,
  connection: SsoConnection,
  profile: Profile,
  locale?: string,
) {
  const { id: connectionId, organizationId } = connection;
  return platform.inOrganization(organizationId, async (ctx) => {
    const db = ctx.acrossTenants;
    await refuseIfSuspended(db, organizationId);
    const known = settledIdentity(await findMatch(ctx, connectionId, profile));
    // Most sign-ins change nobody's access, and must not make the organization's writes wait.
    if (known) {
      const login = await lockAccount(db, known.userId);
      await noteSignIn(ctx, connection, known.userId);
      return { ...login, identityId: known.id };
    }

    return changeAccess(ctx, [organizationId], async () => {
      // Read again, now that nothing can change.
      const match = await findMatch(ctx, connectionId, profile);
      const person = match.userId
        ? await personOf(ctx, match.userId)
        : await provisionPerson(ctx, match.addresses, { name: profile.name, locale });
      const { userId } = person;
      await noteAddresses(ctx, person, match);
      const identity = await saveIdentity(ctx, {
        id: match.identity?.id,
        connectionId,
        subject: match.subject,
        domainId: String(match.addresses[0].domainId),
        userId,
      });
      if (identity.isLinked || person.isProvisioned || !(await hasCredential(ctx, userId))) {
        // An import may have left it unverified. It has no credential to lose.
        if (!identity.isLinked) await claimAccount(asUser(ctx, userId), userId);
        await enter(ctx, identity, connection);
      } else if ((await getConnection(ctx, connectionId)).revision !== connection.revision) {
        throw changedMeanwhile();
      }
      return { ...(await lockAccount(db, userId)), identityId: identity.id };
    });
  });
}

/** That of a member of whom the answer says nothing new, and for whom no invitation waits. */
function settledIdentity({ identity, person, subject, addresses, isInvited }: Match) {
  const [{ holder, domainId }] = addresses;
  if (!person?.isMember || isInvited) return undefined;
  const isKnown = person.isListed || holder?.id === (person.duplicateOf ?? person.id);
  return isKnown && identity?.subject === subject && identity.domainId === domainId
    ? identity
    : undefined;
}

/** Where the directory says nothing of a person, the provider's latest answer gives their addresses. */
async function noteAddresses(ctx: OrganizationContext, person: PersonWithAccount, match: Match) {
  const [first] = match.addresses;
  if (!person.isListed && person.isMember && isOfActiveEntry(first)) {
    return updatePerson(ctx, person, 'duplicate_of = $3', first.holder?.id);
  }
  if (!person.isListed && !person.duplicateOf) {
    const theirs = match.addresses.filter(
      (it) => !match.userId || [person.userId, null].includes(userIdAt(it)),
    );
    const { email } = await getUser(ctx.acrossTenants, person.userId);
    // An account that stayed in a domain that is given up would pass to the domain's next owner.
    if (theirs.every(({ address }) => domainOf(address) !== domainOf(email))) {
      await moveAccount(ctx, person, theirs);
    }
    if (theirs.length > 0) await setAddresses(ctx, person, addressTexts(theirs));
  }
  if (match.isInvited) await mergeInvitations(ctx, person.userId, addressTexts(match.addresses));
}

const changedMeanwhile = () => new SignOnRefusal('failed', 'the connection was changed meanwhile');

async function noteSignIn(ctx: OrganizationContext, connection: SsoConnection, userId: string) {
  const { id, revision } = connection;
  const { affected } = await ctx.db.update(
    SsoConnection,
    { id, revision },
    { lastSignInAt: new Date() },
  );
  if (!affected) throw changedMeanwhile();
  await recordSignOn(ctx, connection, userId);
}

/** For a user who has given both the provider's answer and a credential of their own. */
export async function linkAccount(platform: Platform, candidate: Candidate): Promise<void> {
  const { userId, identityId } = candidate;
  const found = await findIdentity(platform.database.acrossTenants, identityId);
  if (!found) return;
  await platform.inOrganization(found.organizationId, async (ctx) => {
    const db = ctx.acrossTenants;
    // In the order in which deleting an account takes these two locks.
    await lockAccount(db, userId);
    await changeAccess(ctx, [ctx.organizationId], async () => {
      if (!(await isLoginValid(db, candidate))) throw forbidden(englishTexts.refusals.signInEnded);
      const identity = await findIdentity(db, identityId);
      if (!identity || identity.isLinked) return;
      await markVerified(asUser(ctx, userId), userId);
      await enter(ctx, identity, await getConnection(ctx, identity.connectionId));
      const { name } = await currentOrganization(ctx);
      await notifyUser(ctx, userId, (t) => texts(t).linked(name));
    });
  });
}

async function enter(
  outer: OrganizationContext,
  { id, connectionId, userId, subject, isLinked }: Identity,
  connection: SsoConnection,
) {
  const { organizationId } = outer;
  const ctx = { ...asUser(outer, userId), organizationId };
  const { roleIds } = await getConnection(ctx, connectionId);
  if (isShutOut(await personOf(ctx, userId))) throw removed(subject);
  // A confined sign-in could not accept it later. It also lets someone back in who was removed.
  await acceptPendingInvitation(ctx, await getUser(ctx.acrossTenants, userId));
  await admit(ctx, { userId, roleIds, via: 'sso' });
  if (!(await findMember(ctx, userId, 'userId'))) throw removed(subject);
  await noteSignIn(ctx, connection, userId);
  if (isLinked) return;
  await markLinked(ctx.acrossTenants, id);
  await recordEvent(ctx, userLinked, {
    organizationId,
    targetId: connectionId,
    changes: { userId },
  });
}
