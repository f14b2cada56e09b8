import { email } from '../../platform/index.ts';
import type { ExportedUser } from './vendor.ts';

export type PlacedUser = ExportedUser & { place: string };

export interface Account extends PlacedUser {
  email: string;
  /** Another record of the address had a different hash. */
  lostPassword?: boolean;
}

/** One account for each address. Auth0, for one, has a record for each way of signing in. */
export function mergeByAddress(users: PlacedUser[]): Account[] {
  const accounts = new Map<string, Account>();
  for (const user of users) {
    if (user.deleted || !user.email) continue;
    // A malformed address stays as it is, for the import to report.
    const account = { ...user, email: email.safeParse(user.email).data ?? user.email };
    const earlier = accounts.get(account.email);
    accounts.set(account.email, earlier ? merge(earlier, account) : account);
  }
  return [...accounts.values()];
}

function merge(earlier: Account, later: Account): Account {
  const [main, other] =
    later.emailVerified && !earlier.emailVerified ? [later, earlier] : [earlier, later];
  // An unverified record may be a stranger's, so it gives nothing to a verified account.
  const equal = main.emailVerified === other.emailVerified ? other : undefined;
  const { passwordHash, place } = !main.passwordHash && equal?.passwordHash ? equal : main;
  const either = (flag: keyof Account) => [main, other].some((account) => account[flag]);
  return {
    ...main,
    place,
    passwordHash,
    name: main.name ?? equal?.name,
    suspended: either('suspended'),
    hasSecondFactor: either('hasSecondFactor'),
    hasSocialLink: either('hasSocialLink'),
    lostPassword: either('lostPassword') || (other.passwordHash ?? passwordHash) !== passwordHash,
  };
}
