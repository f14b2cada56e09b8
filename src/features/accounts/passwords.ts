import { hash, verify } from '@node-rs/argon2';
import { type Db, randomSecret } from '../../platform/index.ts';
import { storableString } from '../../platform/input.ts';
import { readForeignHash } from './foreign-hashes.ts';
import { inHashingTurn } from './hashing-turns.ts';

export const MIN_PASSWORD_LENGTH = 8;

export const password = storableString
  .min(MIN_PASSWORD_LENGTH, `must be at least ${MIN_PASSWORD_LENGTH} characters`)
  .max(256, 'must be at most 256 characters');

/** argon2id (the library's default), with 19 MiB and two passes. */
export const hashPassword = (plain: string) =>
  inHashingTurn(() =>
    hash(plain.normalize('NFKC'), { memoryCost: 19_456, timeCost: 2, parallelism: 1 }),
  );

const decoyHash = hashPassword(randomSecret());

/** Marks another product's hash. One in argon2 looks like ours, but its password was not normalized. */
const FOREIGN = 'foreign:';

export const markAsForeign = (foreignHash: string) => FOREIGN + foreignHash;
export const isForeign = (storedHash: string | null) => storedHash?.startsWith(FOREIGN) ?? false;

/** Takes as long without a hash as with one of ours, so timing does not tell who has an account. */
export const matchesPassword = (plain: string, storedHash: string | null | undefined) =>
  inHashingTurn(() => compare(plain, storedHash), { isImported: isForeign(storedHash ?? null) });

async function compare(plain: string, storedHash?: string | null): Promise<boolean> {
  if (storedHash && isForeign(storedHash)) {
    const foreign = readForeignHash(storedHash.slice(FOREIGN.length));
    const matches = await foreign?.matches(plain);
    if (!matches) await compare(plain);
    // Some products hash an empty password for a user who has none.
    return matches === true && plain !== '';
  }
  const matches = await verify(storedHash ?? (await decoyHash), plain.normalize('NFKC'));
  return matches && Boolean(storedHash);
}

export async function storePasswordHashes(
  db: Db,
  hashes: readonly { userId: string; hash: string }[],
): Promise<void> {
  await db.rows(
    `INSERT INTO passwords (user_id, hash)
     SELECT * FROM json_to_recordset($1) AS given ("userId" uuid, hash text)
     ON CONFLICT (user_id) DO UPDATE SET hash = excluded.hash`,
    [JSON.stringify(hashes)],
  );
}

/** For a password that has just matched. It does nothing if the stored hash has changed since. */
export async function replaceForeignHash(
  db: Db,
  { userId, hash }: { userId: string; hash: string },
  plain: string,
): Promise<void> {
  const sql = 'UPDATE passwords SET hash = $3 WHERE (user_id, hash) = ($1, $2)';
  await db.rows(sql, [userId, hash, await hashPassword(plain)]);
}
