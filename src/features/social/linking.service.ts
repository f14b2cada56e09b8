import {
  advisoryLock,
  asUser,
  email as emailRule,
  name as nameRule,
  recordEvent,
  type Context,
} from '../../platform/index.ts';
import {
  claimAccount,
  createAccount,
  lockAccount,
  notifyUser,
  User,
  type Login,
} from '../accounts/index.ts';
import { identityLinked } from './events.ts';
import type { Profile, Provider } from './provider.ts';
import { texts } from './texts.ts';

/** The account that the identity belongs to, may join, or gets. Or why there is none. */
export async function accountFor(
  ctx: Context,
  provider: Provider,
  profile: Profile,
  locale: string | null,
): Promise<Login | 'noAddress' | 'notProved'> {
  const db = ctx.acrossTenants;
  const email = emailRule.safeParse(profile.email).data;
  // Two first sign-ins at the same moment, of one identity or one address, make one account.
  const identityKey = `identity:${profile.issuer} ${profile.subject}`;
  await advisoryLock(db, email ? [identityKey, `identity-address:${email}`] : [identityKey]);
  const known = await knownAccount(ctx, profile, email);
  if (known) return known;
  if (!email) return 'noAddress';

  const existing = await db.findOne(User, {
    where: { email },
    lock: { mode: 'for_no_key_update' },
  });
  if (existing && !profile.isEmailProved) return 'notProved';
  const name = nameRule.safeParse(profile.name).data ?? email.replace(/@.*/, '').slice(0, 100);
  const { userId } = existing
    ? await lockAccount(db, existing.id)
    : await createAccount(ctx, { name, email, emailVerified: profile.isEmailProved, locale });

  const asOwner = asUser(ctx, userId);
  if (existing) {
    await claimAccount(asOwner, userId);
    await notifyUser(ctx, userId, (t) => texts(t).linked(provider.title(ctx.platform)));
  }
  const { id } = await db.oneRow<{ id: string }>(
    `INSERT INTO social_identities (user_id, provider, issuer, subject, email)
     VALUES ($1, $2, $3, $4, $5) RETURNING id`,
    [userId, provider.id, profile.issuer, profile.subject, email],
  );
  const changes = { identityId: id, provider: provider.id };
  await recordEvent(asOwner, identityLinked, { organizationId: null, targetId: userId, changes });
  // Read again, because claiming the account has ended everything before now.
  return lockAccount(db, userId);
}

/** By issuer and subject alone. The address may have changed at the provider, and means nothing here. */
async function knownAccount({ acrossTenants: db }: Context, profile: Profile, email?: string) {
  const identity = await db.firstRow<{ id: string; userId: string }>(
    'SELECT id, user_id AS "userId" FROM social_identities WHERE issuer = $1 AND subject = $2',
    [profile.issuer, profile.subject],
  );
  if (!identity) return undefined;
  const login = await lockAccount(db, identity.userId);
  const sql = 'UPDATE social_identities SET email = coalesce($2, email) WHERE id = $1 RETURNING id';
  // It may have been unlinked while we waited for the lock.
  return (await db.firstRow(sql, [identity.id, email])) ? login : undefined;
}
