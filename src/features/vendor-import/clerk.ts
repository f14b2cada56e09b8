import { z } from 'zod';
import { firebaseHash } from './firebase-hash.ts';
import { fullName, namePart, optionalText, type Vendor } from './vendor.ts';

const COLUMNS = ['primary_email_address', 'verified_email_addresses', 'password_digest'];

/** Clerk has more. The digest of one, pbkdf2_sha256, would pass for Django's. */
const HASHERS = ['bcrypt', 'argon2i', 'argon2id', 'pbkdf2_sha256_django', 'scrypt_firebase'];

const record = z
  .object({
    primary_email_address: optionalText,
    verified_email_addresses: optionalText,
    first_name: namePart,
    last_name: namePart,
    totp_secret: optionalText,
    password_digest: optionalText,
    password_hasher: optionalText,
  })
  .refine((user) => !user.password_digest || HASHERS.includes(user.password_hasher ?? 'bcrypt'), {
    path: ['password_hasher'],
    error: `must be one of ${HASHERS.join(', ')}. Empty password_digest to import the user without a password`,
  });

export const clerk: Vendor = {
  expected: `a Clerk export with the columns ${COLUMNS.join(', ')}`,
  recognizes: (fields) => COLUMNS.every((column) => column in fields),
  user: record.transform(({ primary_email_address: email, password_digest: digest, ...user }) => ({
    email,
    emailVerified: (user.verified_email_addresses ?? '')
      .split(/[|,]/)
      .some((verified) => verified.trim().toLowerCase() === email?.toLowerCase()),
    name: fullName(user.first_name, user.last_name),
    passwordHash:
      digest && user.password_hasher === 'scrypt_firebase' ? fromFirebase(digest) : digest,
    hasSecondFactor: user.totp_secret !== undefined,
  })),
  caveat:
    "Clerk's export does not say who is banned or has a social sign-in. Suspend banned users yourself.",
};

function fromFirebase(digest: string): string {
  const [hash = '', salt = '', signerKey = '', separator = '', rounds = '', memoryCost = ''] =
    digest.split('$');
  return firebaseHash({ signerKey, separator, rounds, memoryCost }, salt, hash);
}
