import { brand } from '../../brand.ts';
import {
  type Context,
  type Db,
  AppError,
  queueMail,
  hashSecret,
  randomSecret,
} from '../../platform/index.ts';
import { linkWithToken } from '../../platform/mail/send-mail.ts';

const worksOnce = (lasts: string) =>
  `The link works once, for ${lasts}. If this was not you, ignore this mail.`;

/** The mailed links, by the path of the page that each one opens. */
const LINKS = {
  'verify-email': {
    lasts: '24 hours',
    subject: 'Verify your email address',
    message: `Confirm that this address belongs to your ${brand.name} account.`,
    label: 'Verify address',
    footnote: worksOnce,
  },
  'reset-password': {
    lasts: '1 hour',
    subject: 'Choose a new password',
    message: `Someone asked to set a new password for your ${brand.name} account.`,
    label: 'Choose a password',
    footnote: worksOnce,
  },
  'held-organizations': {
    lasts: '7 days',
    subject: 'Are these organizations yours?',
    message: `Organizations were created in your ${brand.name} account before its address was verified. Nobody can use them until you choose to keep them.`,
    label: 'See the organizations',
    footnote: (lasts: string) =>
      `The link works for ${lasts}. After that, reset your password to get another.`,
  },
};

type Purpose = keyof typeof LINKS;

export interface Addressee {
  id: string;
  email: string;
}

/** Returns the link. Only the hash of its token is stored. */
export async function createLink(ctx: Context, userId: string, purpose: Purpose): Promise<string> {
  const token = randomSecret();
  await ctx.acrossTenants.rows(
    `INSERT INTO account_links (token_hash, user_id, purpose, expires_at)
     VALUES ($1, $2, $3, now() + $4::interval)`,
    [hashSecret(token), userId, purpose, LINKS[purpose].lasts],
  );
  return linkWithToken(`${ctx.platform.config.PUBLIC_URL}/${purpose}`, token);
}

export async function mailLink(ctx: Context, user: Addressee, purpose: Purpose): Promise<void> {
  const { lasts, subject, message, label, footnote } = LINKS[purpose];
  await queueMail(ctx, {
    to: user.email,
    subject,
    message,
    action: { label, url: await createLink(ctx, user.id, purpose) },
    footnote: footnote(lasts),
  });
}

/** Whose link it is. Looking changes nothing, because mail scanners open links too. */
export async function addresseeOf(db: Db, token: string, purpose: Purpose): Promise<Addressee> {
  const user = await db.firstRow<Addressee>(
    `SELECT id, email FROM account_links JOIN users ON id = user_id
     WHERE token_hash = $1 AND purpose = $2 AND expires_at > now()`,
    [hashSecret(token), purpose],
  );
  if (!user) throw deadLink();
  return user;
}

/** Uses the link up. Of two requests that race for it, one is refused. */
export async function redeemLink(db: Db, token: string, purpose: Purpose): Promise<Addressee> {
  const user = await addresseeOf(db, token, purpose);
  // The account before the link, as in every change of password, or two of them would deadlock.
  await db.rows('SELECT FROM users WHERE id = $1 FOR NO KEY UPDATE', [user.id]);
  const sql = 'DELETE FROM account_links WHERE token_hash = $1 RETURNING user_id';
  if (!(await db.firstRow(sql, [hashSecret(token)]))) throw deadLink();
  return user;
}

const deadLink = () =>
  new AppError('BAD_USER_INPUT', 'This link has expired or was already used. Ask for a new one.');
