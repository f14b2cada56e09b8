import { en } from '../../locales/en.ts';
import {
  type Context,
  type Db,
  AppError,
  queueMail,
  hashSecret,
  randomSecret,
} from '../../platform/index.ts';
import { linkWithToken } from '../../platform/mail/send-mail.ts';
import { textsIn, type LanguageWishes } from '../../platform/pages/languages.ts';

/** How long each mailed link lasts, by the path of its page. The mails in src/locales say it too. */
const LIFETIMES = {
  'verify-email': '24 hours',
  'reset-password': '1 hour',
  'change-email': '1 hour',
  'held-organizations': '7 days',
};

export type Purpose = keyof typeof LIFETIMES;

export interface Addressee {
  id: string;
  email: string;
  locale: string | null;
}

export type LinkHolder = Addressee & { mailedTo: string };

export type LinkQuery = Record<string, string | undefined>;

/** Returns the link. Only the hash of its token is stored. */
export async function createLink(
  ctx: Context,
  userId: string,
  purpose: Purpose,
  mailedTo?: string,
): Promise<string> {
  const token = randomSecret();
  await ctx.acrossTenants.rows(
    `INSERT INTO account_links (token_hash, user_id, purpose, expires_at, mailed_to)
     VALUES ($1, $2, $3, now() + $4::interval, $5)`,
    [hashSecret(token), userId, purpose, LIFETIMES[purpose], mailedTo],
  );
  return linkWithToken(`${ctx.platform.config.PUBLIC_URL}/${purpose}`, token);
}

export async function mailLink(
  ctx: Context,
  user: Addressee,
  purpose: Purpose,
  wishes: LanguageWishes = {},
  query: LinkQuery = {},
): Promise<void> {
  const { language, mails } = textsIn({ ...wishes, locale: user.locale });
  const { label, ...mail } = mails[purpose];
  const url = new URL(await createLink(ctx, user.id, purpose, user.email));
  for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value);
  await queueMail(ctx, { ...mail, to: user.email, action: { label, url: url.href }, language });
}

/** Whose link it is. Looking changes nothing, because mail scanners open links too. */
export function findAddressee(db: Db, token: string, purpose: Purpose) {
  // The last condition is for a link that was being mailed while the address changed.
  return db.firstRow<LinkHolder>(
    `SELECT id, email, locale, coalesce(mailed_to, email) AS "mailedTo"
     FROM account_links JOIN users ON id = user_id
     WHERE token_hash = $1 AND purpose = $2 AND expires_at > now()
       AND (purpose = 'change-email' OR coalesce(mailed_to, email) = email)`,
    [hashSecret(token), purpose],
  );
}

export async function addresseeOf(db: Db, token: string, purpose: Purpose): Promise<LinkHolder> {
  const user = await findAddressee(db, token, purpose);
  if (!user) throw deadLink();
  return user;
}

/** Uses the link up. Of two requests that race for it, one is refused. */
export async function redeemLink(db: Db, token: string, purpose: Purpose): Promise<LinkHolder> {
  const user = await addresseeOf(db, token, purpose);
  // The account before the link, as in every change of password, or two of them would deadlock.
  await db.rows('SELECT FROM users WHERE id = $1 FOR NO KEY UPDATE', [user.id]);
  const sql = 'DELETE FROM account_links WHERE token_hash = $1 RETURNING user_id';
  if (!(await db.firstRow(sql, [hashSecret(token)]))) throw deadLink();
  return user;
}

/** Ends the links that were mailed for these users: all of them, or those for some purposes. */
export async function dropLinks(db: Db, userIds: readonly string[], ...purposes: Purpose[]) {
  await db.rows(
    'DELETE FROM account_links WHERE user_id = ANY ($1) AND (cardinality($2::text[]) = 0 OR purpose = ANY ($2))',
    [userIds, purposes],
  );
}

export const deadLink = () => new AppError('BAD_USER_INPUT', en.refusals.deadLink);
