import {
  AppError,
  asUser,
  email as emailRule,
  HOUR,
  inTransaction,
  isStorable,
  recordEvent,
  SharedLimit,
  SYSTEM,
  type Context,
  type MethodVisit,
  type OrganizationContext,
} from '../../platform/index.ts';
import { getUser } from '../accounts/index.ts';
import { domainOf } from '../domains/index.ts';
import { SsoConnection } from './connection.entity.ts';
import { signedIn, signInFailed } from './events.ts';
import type { Profile } from './protocol.ts';
import type { SignOnRefusal } from './refusal.ts';

// What the organization's log says of sign-ons. docs/enterprise.md lists the causes.

/** Counted apart, so that strangers cannot crowd out the refusals of people whom the provider knows. */
const [anonymousFailures, namedFailures] = [
  new SharedLimit({ of: 'events of anonymous sign-ons', points: 10, seconds: HOUR }),
  new SharedLimit({ of: 'events of refused sign-ons', points: 100, seconds: HOUR }),
];

const CAUSES = {
  failed: 'provider_error',
  denied: 'denied_at_provider',
  outside: 'outside_domains',
  removed: 'removed',
  full: 'no_free_seat',
  suspended: 'organization_suspended',
} as const;

const about = ({ id, organizationId, issuer }: SsoConnection, more: object) => ({
  organizationId,
  targetId: id,
  changes: { issuer, ...more },
});

export async function recordSignOn(
  ctx: OrganizationContext,
  connection: SsoConnection,
  userId: string,
) {
  const { email } = await getUser(ctx.acrossTenants, userId);
  await recordEvent(asUser(ctx, userId), signedIn, about(connection, { userId, email }));
}

/**
 * In a transaction of its own, because that of the sign-on has rolled back. The refusal's text may
 * be a stranger's, so the event has only a code. `profile` is from an answer that was verified.
 */
export async function recordFailure(
  { platform, recordRefusal }: MethodVisit,
  connection: SsoConnection,
  { problem, text, profile }: Pick<SignOnRefusal, 'problem'> & { text: string; profile?: Profile },
): Promise<void> {
  const { id, organizationId } = connection;
  // Visitors from any network can queue for this one row.
  const options = { author: SYSTEM, poolShare: organizationId };
  const { userId, cause } = await inTransaction(platform, options, async (ctx) => {
    const { isSuspended, ...who } = await whoIs(ctx, connection, profile);
    const cause = isSuspended && problem === 'failed' ? 'suspended' : CAUSES[problem];
    const failure = { lastError: text, lastErrorAt: new Date() };
    const { affected } = await ctx.acrossTenants.update(SsoConnection, { id }, failure);
    if (affected && (await hasRoom(ctx, profile ? namedFailures : anonymousFailures, id)))
      await recordEvent(ctx, signInFailed, about(connection, { cause, ...who }));
    return { ...who, cause } as const;
  });
  if (userId) await recordRefusal({ userId }, cause);
}

const hasRoom = (ctx: Context, limit: SharedLimit, key: string) =>
  limit.charge(ctx, key).then(
    () => true,
    (error: unknown) => {
      if (error instanceof AppError && error.code === 'RATE_LIMITED') return false;
      throw error;
    },
  );

/** A provider can name anybody. It speaks only for linked accounts, and those in a verified domain. */
async function whoIs(
  { acrossTenants }: Context,
  { id, organizationId }: SsoConnection,
  profile?: Profile,
): Promise<{ email?: string; userId?: string; isSuspended?: boolean }> {
  if (!profile) return {};
  const [email] = profile.addresses.flatMap((it) => emailRule.safeParse(it).data ?? []);
  const account = await acrossTenants.firstRow<{ userId: string; isSuspended: boolean }>(
    `SELECT id AS "userId", suspended_at IS NOT NULL AS "isSuspended" FROM users WHERE id = coalesce(
       (SELECT user_id FROM organization_identities
        WHERE (organization_id, connection_id) = ($1, $2) AND subject = ANY ($3) AND is_linked
        ORDER BY array_position($3, subject) LIMIT 1),
       (SELECT id FROM users WHERE email = $4 AND EXISTS (
          SELECT FROM email_domains WHERE organization_id = $1 AND name = $5 AND is_verified
       ))
     )`,
    [organizationId, id, profile.subjects.filter(isStorable), email, email && domainOf(email)],
  );
  return { email, ...account };
}
