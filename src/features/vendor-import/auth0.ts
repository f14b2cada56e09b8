import { z } from 'zod';
import { fullName, namePart, optionalFlag, optionalText, type Vendor } from './vendor.ts';

// Reads both the export job's file and the file of password hashes that Auth0's support sends.

const listOf = <Item extends z.ZodType>(item: Item) => z.array(item).catch([]);

const record = z.object({
  user_id: namePart,
  email: optionalText,
  email_verified: optionalFlag,
  // Some records of the hash file have their address only here.
  identifiers: listOf(z.object({ type: z.string(), value: optionalText, verified: optionalFlag })),
  name: namePart,
  given_name: namePart,
  family_name: namePart,
  passwordhash: optionalText,
  blocked: optionalFlag,
  multifactor: listOf(z.unknown()),
  identities: listOf(z.object({ provider: z.string() })),
});

/** The providers that are Auth0's own: its database, and its codes by mail or text message. */
const OWN_PROVIDER = /^(auth0|email|sms)(\||$)/;

export const auth0: Vendor = {
  expected: 'an Auth0 export with the fields email and email_verified',
  recognizes(fields) {
    const names = Object.keys(fields).map(plainName);
    return names.includes('email_verified') || names.includes('identifiers');
  },
  user: z.preprocess(withPlainNames, record).transform((user) => {
    const identifier = user.identifiers.find(({ type }) => type === 'email');
    const email = user.email ?? identifier?.value;
    const providers = [user.user_id, ...user.identities.map(({ provider }) => provider)];
    return {
      email,
      emailVerified:
        user.email_verified || (identifier?.verified === true && identifier.value === email),
      // Auth0 fills in the address for a user who gave no name.
      name:
        (user.name?.toLowerCase() === email?.toLowerCase() ? undefined : user.name) ??
        fullName(user.given_name, user.family_name),
      passwordHash: user.passwordhash,
      suspended: user.blocked,
      hasSecondFactor: user.multifactor.length > 0,
      hasSocialLink: providers.some((provider) => provider && !OWN_PROVIDER.test(provider)),
    };
  }),
  // Auth0 puts an apostrophe before every text, to keep spreadsheets from running it.
  readCell: (cell) => cell.replace(/^'/, ''),
  caveat: 'Blocked users are suspended only if the export has the field "blocked".',
};

/** An export can give its fields titles, such as "Email Verified". */
const plainName = (name: string) => name.toLowerCase().replaceAll(' ', '_');

function withPlainNames(fields: unknown): unknown {
  if (!(fields instanceof Object)) return fields;
  return Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [plainName(name), value]),
  );
}
