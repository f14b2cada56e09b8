import { z } from 'zod';
import { fullName, namePart, optionalText, type Vendor } from './vendor.ts';

// Reads the rows of the table auth.users.

/** A query that left out one of the last two would let banned or deleted users back in. */
const COLUMNS = ['email', 'encrypted_password', 'email_confirmed_at', 'banned_until', 'deleted_at'];

const time = optionalText
  .transform((text) => (text === 'infinity' ? Infinity : text && Date.parse(text)))
  .refine((value) => !Number.isNaN(value), 'must be a date and time');

/** A JSON column, which CSV has as text. Apps put what they like there, so it is never a problem. */
const json = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.preprocess(parseIfText, z.object(shape).optional().catch(undefined));

const record = z.object({
  email: optionalText,
  encrypted_password: optionalText,
  email_confirmed_at: time,
  banned_until: time,
  deleted_at: time,
  raw_user_meta_data: json({
    full_name: namePart,
    name: namePart,
    display_name: namePart,
    first_name: namePart,
    last_name: namePart,
  }),
  raw_app_meta_data: json({ providers: z.array(z.string()) }),
});

export const supabase: Vendor = {
  expected: `an export of Supabase's auth.users with the columns ${COLUMNS.join(', ')}`,
  recognizes: (fields) => COLUMNS.every((column) => column in fields),
  user: record.transform(({ raw_user_meta_data: profile, raw_app_meta_data: app, ...user }) => ({
    email: user.email,
    emailVerified: user.email_confirmed_at !== undefined,
    name:
      profile?.full_name ??
      profile?.name ??
      profile?.display_name ??
      fullName(profile?.first_name, profile?.last_name),
    passwordHash: user.encrypted_password,
    suspended: Number(user.banned_until) > Date.now(),
    deleted: user.deleted_at !== undefined,
    hasSocialLink: app?.providers.some((provider) => !['email', 'phone'].includes(provider)),
  })),
  readCell: (cell) => (/^(null|\\N)$/i.test(cell) ? '' : cell),
  caveat: 'Second factors do not carry over, and auth.users does not say who has one.',
};

function parseIfText(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return undefined;
  }
}
