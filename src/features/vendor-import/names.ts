import { isStorable, name, type Db } from '../../platform/index.ts';
import type { Account } from './merge.ts';

const usable = (text = '') => name.safeParse(text.replace(/[\s\p{Cc}]+/gu, ' ')).data;

const shortened = (text = '') => usable(Array.from(text).slice(0, 100).join(''));

/** A name for each account. Without a usable one, an existing account keeps its own. */
export async function namesOf(acrossTenants: Db, accounts: Account[]): Promise<string[]> {
  const given = accounts.map((account) => usable(account.name));
  const rows = await acrossTenants.rows<{ email: string; name: string }>(
    'SELECT email, name FROM users WHERE email = ANY ($1) FOR NO KEY UPDATE',
    [accounts.flatMap(({ email }, index) => (given[index] || !isStorable(email) ? [] : email))],
  );
  const stored = new Map(rows.map((row) => [row.email, row.name]));
  return accounts.map(
    ({ email, name }, index) =>
      given[index] ??
      stored.get(email) ??
      shortened(name) ??
      shortened(email.split('@')[0]) ??
      'User',
  );
}
