import { z } from 'zod';
import { SetupError } from '../../platform/index.ts';
import { escapeQuotes } from './firebase-csv.ts';
import { firebaseHash, type HashConfig } from './firebase-hash.ts';
import { namePart, optionalFlag, optionalText, type Vendor } from './vendor.ts';

// Reads what `firebase auth:export` writes.

/** What Firebase gives in place of a hash to someone who may not read it. */
const REDACTED = Buffer.from('REDACTED').toString('base64');

const record = z
  .object({
    localId: z.string('is missing, or the row has too few cells'),
    email: optionalText,
    emailVerified: optionalFlag,
    passwordHash: optionalText,
    salt: optionalText,
    displayName: namePart,
    disabled: optionalFlag,
    providerUserInfo: z.array(z.object({ providerId: z.string() })).catch([]),
    mfaInfo: z.array(z.unknown()).catch([]),
  })
  .refine(({ passwordHash, salt }) => !passwordHash || passwordHash === REDACTED || salt, {
    path: ['salt'],
    error: 'must be given with a hash',
  });

export const firebase = (config: HashConfig | undefined): Vendor => ({
  expected: 'a file that "firebase auth:export" wrote',
  recognizes: (fields) => 'localId' in fields,
  user: record.transform(({ passwordHash, salt = '', ...user }) => ({
    email: user.email,
    emailVerified: user.emailVerified,
    name: user.displayName,
    passwordHash: passwordHash && wholeHash(config, salt, passwordHash),
    suspended: user.disabled,
    hasSecondFactor: user.mfaInfo.length > 0,
    hasSocialLink: user.providerUserInfo.some(
      ({ providerId }) => !['password', 'phone'].includes(providerId),
    ),
  })),
  mendCsv: escapeQuotes,
  fieldsOfRow,
  caveat: 'Second factors do not carry over, and the export may not say who has one.',
});

function wholeHash(config: HashConfig | undefined, salt: string, hash: string): string {
  if (hash === REDACTED) {
    throw new SetupError(
      'Firebase has redacted the password hashes. Export again with an account that has the permission firebaseauth.configs.getHashConfig.',
    );
  }
  if (config) return firebaseHash(config, salt, hash);
  throw new SetupError(
    "The export has password hashes, which need the project's password hash parameters. Copy them from the Firebase console into a file, and name it with --hash-config.",
  );
}

function fieldsOfRow(cells: string[]): object {
  const [localId, email, emailVerified = '', passwordHash, salt, displayName] = cells;
  if (cells.length < 26 || !/^(true|false)$/i.test(emailVerified)) return {};
  return {
    localId,
    email,
    emailVerified,
    passwordHash,
    salt,
    displayName,
    // The 27th cell, or a later one: Firebase does not quote a picture's URL that has a comma.
    disabled: cells.slice(26).some((cell) => /^true$/i.test(cell)),
    providerUserInfo: cells.slice(7, 23).some(Boolean) ? [{ providerId: 'social' }] : [],
  };
}
