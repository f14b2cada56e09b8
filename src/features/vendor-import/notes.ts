import { listed } from '../import/index.ts';
import type { Account, PlacedUser } from './merge.ts';

/** What did not carry over, and for whom. */
export function notesOn(users: PlacedUser[], accounts: Account[]): string[] {
  const places = (has: (user: PlacedUser) => unknown) =>
    users.filter(has).map(({ place }) => place);
  const addresses = (has: (account: Account) => unknown) =>
    accounts.filter(has).map(({ email }) => email);
  return listed({
    'Left out, deleted': places((user) => user.deleted),
    'Left out, no email address': places((user) => !user.deleted && !user.email),
    'Blocked, so suspended': addresses((account) => account.suspended),
    'Address not verified': addresses((account) => !account.emailVerified),
    'No password hash': addresses((account) => !account.passwordHash),
    'Address repeated, and a password left out': addresses((account) => account.lostPassword),
    'Second factor not carried over': addresses((account) => account.hasSecondFactor),
    'Social or single sign-on link not carried over': addresses((account) => account.hasSocialLink),
  });
}
