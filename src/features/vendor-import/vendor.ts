import { z } from 'zod';

export const VENDORS = ['auth0', 'clerk', 'supabase', 'firebase'] as const;

/** One record of an export, in the terms that all products share. */
export interface ExportedUser {
  email?: string;
  name?: string;
  emailVerified: boolean;
  passwordHash?: string;
  suspended?: boolean;
  deleted?: boolean;
  hasSecondFactor?: boolean;
  hasSocialLink?: boolean;
}

/** How to read one product's export. */
export interface Vendor {
  /** Completes "… is not", for a file of another kind. */
  expected: string;
  /** Whether a record with these fields can be this product's. */
  recognizes: (fields: object) => boolean;
  user: z.ZodType<ExportedUser>;
  /** For a product that writes invalid CSV. The lines keep their numbers. */
  mendCsv?: (text: string) => string;
  /** Undoes the product's own way of writing a CSV cell. */
  readCell?: (cell: string) => string;
  /** For a CSV file that has no header. */
  fieldsOfRow?: (cells: string[]) => object;
  /** What the export does not tell, for the summary. */
  caveat: string;
}

// Fields that read the same from JSON and from CSV, where an absent value is an empty cell.

export const optionalText = z
  .string('must be text')
  .nullish()
  .transform((value) => (value?.trim() ? value.trim() : undefined));

export const optionalFlag = z
  .union([z.boolean(), z.stringbool(), z.literal('')], 'must be true or false')
  .nullish()
  .transform(Boolean);

/** Never a problem, because users choose their own. */
export const namePart = optionalText.catch(undefined);

export const fullName = (...parts: (string | undefined)[]) =>
  parts.filter(Boolean).join(' ') || undefined;
