import { Semaphore } from 'async-mutex';
import { endSignIns } from '../../platform/auth/sign-ins.ts';
import { type Context, hashSecret, recordEvents } from '../../platform/index.ts';
import { userPasswordChanged } from './events.ts';
import {
  hashPassword,
  isForeign,
  markAsForeign,
  matchesPassword,
  storePasswordHashes,
} from './passwords.ts';
import { takeOver } from './registration.service.ts';
import { usersOfMethods } from './ways-in.ts';

// What becomes of an account's password when an operator names the account.

export interface GivenPassword {
  password?: string;
  /** Made by another product. */
  passwordHash?: string;
}

export interface StoredPassword {
  hash: string | null;
  /** Null unless the account came with a hash. */
  importedDigest: string | null;
}

interface Match {
  given: GivenPassword & { emailVerified?: boolean; operator?: boolean };
  stored: StoredPassword & { id: string; emailVerified: boolean };
}

/** A list can be longer than the queue that a caller gets for hashing. */
const few = new Semaphore(8);

export const digestOf = ({ passwordHash }: GivenPassword) =>
  passwordHash ? hashSecret(passwordHash) : null;

export async function updatePasswords(ctx: Context, matches: Match[]): Promise<void> {
  const db = ctx.acrossTenants;
  const idsOf = (some: Match[]) => some.map(({ stored }) => stored.id);
  const { signInMethods } = ctx.platform.catalogue;
  const withOtherWayIn = await usersOfMethods(ctx, signInMethods, idsOf(matches.filter(isInDoubt)));
  const verdicts = await Promise.all(
    matches.map((match) => isOutdated(match, withOtherWayIn.has(match.stored.id))),
  );
  const outdated = matches.filter((_match, index) => verdicts[index]);
  const ids = idsOf(outdated);
  await db.rows('DELETE FROM passwords WHERE user_id = ANY ($1)', [ids]);
  await storePasswords(
    ctx,
    outdated.map(({ given, stored }) => ({ ...given, id: stored.id })),
  );
  await db.rows(
    `UPDATE users SET imported_hash_digest = digest
     FROM unnest($1::uuid[], $2::text[]) AS given (id, digest) WHERE users.id = given.id`,
    [ids, outdated.map(({ given }) => digestOf(given))],
  );
  await endSignIns(db, ids);
  await takeOver(ctx, idsOf(outdated.filter(isInDoubt)));
  await recordEvents(
    ctx,
    userPasswordChanged,
    ids.map((targetId) => ({ organizationId: null, targetId })),
  );
}

/** Anyone can sign up under any address, so such an account's credentials count for nothing. */
function isInDoubt({ given, stored }: Match): boolean {
  if (stored.emailVerified) return false;
  if (!stored.importedDigest) return true;
  // The same goes for the product that its hash came from. That is put up with, until the account
  // is to be verified, given another password or made an operator.
  const isPromoted = given.operator === true && !given.passwordHash;
  return given.emailVerified === true || given.password !== undefined || isPromoted;
}

async function isOutdated(match: Match, hasOtherWayIn: boolean): Promise<boolean> {
  const { password, passwordHash, emailVerified } = match.given;
  const { hash, importedDigest } = match.stored;
  if (password) return !(await few.runExclusive(() => matchesPassword(password, hash)));
  if (!passwordHash) return isInDoubt(match) && (hash !== null || hasOtherWayIn);
  if (digestOf(match.given) === importedDigest) return false;
  // The address has been proved here. Unless it was there too, that account may be a stranger's.
  if (match.stored.emailVerified && !emailVerified) return false;
  // A newer export counts until the first sign-in. After that, what happened here does.
  return isForeign(hash) || isInDoubt(match) || (hash === null && !importedDigest);
}

export async function storePasswords(ctx: Context, users: (GivenPassword & { id: string })[]) {
  const hashes = users.flatMap(({ id: userId, password, passwordHash }) => {
    if (password)
      return few.runExclusive(async () => ({ userId, hash: await hashPassword(password) }));
    return passwordHash ? Promise.resolve({ userId, hash: markAsForeign(passwordHash) }) : [];
  });
  await storePasswordHashes(ctx.acrossTenants, await Promise.all(hashes));
}
