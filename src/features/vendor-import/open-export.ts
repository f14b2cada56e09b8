import { SetupError, type ReadSource } from '../../platform/index.ts';
import { problemsOf, readBytes } from '../import/index.ts';
import { auth0 } from './auth0.ts';
import { clerk } from './clerk.ts';
import { readHashConfig } from './firebase-hash.ts';
import { firebase } from './firebase.ts';
import { mergeByAddress, type PlacedUser } from './merge.ts';
import { namesOf } from './names.ts';
import { notesOn } from './notes.ts';
import { readRecords } from './records.ts';
import { supabase } from './supabase.ts';
import { VENDORS, type Vendor } from './vendor.ts';

export interface VendorOptions {
  /** The path of a file with a Firebase project's hash parameters. */
  hashConfig?: string;
}

export async function openVendorExport(
  vendorName: string,
  path: string,
  options: VendorOptions = {},
): Promise<ReadSource> {
  const { accounts, problems, notes } = await readExport(await vendorOf(vendorName, options), path);
  return async (ctx) => {
    const names = await namesOf(ctx.acrossTenants, accounts);
    const users = accounts.map(({ email, emailVerified, passwordHash, suspended }, index) => ({
      email,
      name: names[index],
      emailVerified,
      passwordHash,
      suspended,
    }));
    return {
      data: { users },
      problems,
      describe: ({ path: [, index, field], message }) =>
        `${accounts[Number(index)]?.place ?? 'the file'}: ${String(field)} ${message}`,
      notes,
    };
  };
}

/** For advice, when a file was refused. An export may be gzipped. */
export async function looksLikeExport(path: string): Promise<boolean> {
  const start = (await readBytes(path).catch(() => Buffer.of())).toString('latin1', 0, 4096);
  const marks = [
    '\x1f\x8b\x08',
    'password_digest',
    'encrypted_password',
    'localId',
    'email_verified',
  ];
  return marks.some((mark) => start.includes(mark));
}

async function vendorOf(name: string, { hashConfig }: VendorOptions): Promise<Vendor> {
  if (name === 'firebase')
    return firebase(hashConfig ? await readHashConfig(hashConfig) : undefined);
  const vendor = new Map(Object.entries({ auth0, clerk, supabase })).get(name);
  if (!vendor) throw new SetupError(`--from must be one of ${VENDORS.join(', ')}.`);
  if (hashConfig) throw new SetupError('--hash-config is only for --from firebase.');
  return vendor;
}

async function readExport(vendor: Vendor, path: string) {
  const { records, problems = [], notes } = await readRecords(path, vendor);
  if (!records.some(({ fields }) => fields instanceof Object && vendor.recognizes(fields))) {
    const start = records.length > 0 ? 'is not' : 'has no users. It must be';
    throw new SetupError(`${path} ${start} ${vendor.expected}.`, problems.slice(0, 5));
  }
  const users: PlacedUser[] = [];
  for (const { place, fields } of records) {
    const { data, error } = vendor.user.safeParse(fields);
    if (data) users.push({ ...data, place });
    for (const {
      path: [field],
      message,
    } of problemsOf(error)) {
      problems.push(`${place}: ${field ? `${String(field)} ${message}` : 'is not a user'}`);
    }
  }
  const accounts = mergeByAddress(users);
  if (accounts.length === 0 && problems.length === 0) {
    throw new SetupError(`${path} has no user with an email address.`);
  }
  return { accounts, problems, notes: [...notes, ...notesOn(users, accounts), vendor.caveat] };
}
