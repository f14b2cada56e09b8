import {
  AppError,
  hashSecret,
  lockAccess,
  recordEvent,
  type Candidate,
  type EventDefinition,
  type OrganizationContext,
  type RequestContext,
} from '../../platform/index.ts';
import { endDelegate, insertDelegate, isAllowed } from '../delegates/index.ts';
import type { AppAsking } from './app-request.ts';
import type { ConnectedApp } from './app.types.ts';
import { appConnected, appDisconnected } from './events.ts';
import { noteConsent } from './registration.ts';
import type { Problems } from './texts.ts';

const MOST_FOR_A_MEMBER = 50;

interface Consent {
  app: AppAsking;
  permissions: string[];
  /** The same for each submission of one page. */
  requestId: string;
  problems: Problems;
}

/** Returns the sign-in that the app gets. The caller has locked the account. */
export async function connectApp(
  ctx: OrganizationContext,
  user: Candidate,
  { app, requestId, problems, ...consent }: Consent,
): Promise<string> {
  const { platform, acrossTenants, organizationId } = ctx;
  const refusal = (message: string) => new AppError('FORBIDDEN', message);
  await lockAccess(acrossTenants, [organizationId], 'shared');
  const subject = { type: 'user', id: user.userId, organizationId } as const;
  const held = await platform.liveCheck.read(acrossTenants, {
    ...subject,
    ignoresConditions: true,
  });
  const [memberId] = held.holderIds;
  const isReached = (user.confinedTo ?? organizationId) === organizationId;
  if (!held.isInOrganization || !memberId || !isReached) throw refusal(problems.choose);
  if (!(await isAllowed(ctx, 'app'))) throw refusal(problems.turnedOff);

  // Both halves of a double click lead to one connection.
  const earlier = await acrossTenants.firstRow<{ id: string }>(
    'SELECT sign_in_id AS id FROM tenantry_delegates WHERE (secret_hash, member_id) = ($1, $2)',
    [hashSecret(requestId), memberId],
  );
  if (earlier) return earlier.id;
  const own = `tenantry_delegates WHERE kind = 'app' AND member_id = $1`;
  if ((await ctx.db.countRows(own, [memberId])) >= MOST_FOR_A_MEMBER)
    throw refusal(problems.tooMany);

  const permissions = consent.permissions.filter((name) => held.permissions.includes(name));
  const scope = permissions.join(' ');
  const connected = await insertDelegate(ctx, {
    kind: 'app',
    name: app.name,
    hint: app.host,
    secret: requestId,
    permissions,
    expiresAt: new Date(Date.now() + platform.config.SIGN_IN_TTL * 1000),
    holder: { memberId, proof: user },
    app: { ...app, resourceScopes: Object.fromEntries(app.resources.map((it) => [it, scope])) },
  });
  // Conditions judge a sign-in, so only now can they be asked.
  const signInId = String(connected.signInId);
  const live = await platform.liveCheck.read(acrossTenants, {
    ...subject,
    signInId,
    delegate: connected,
  });
  if (live.unmetCondition?.code === 'MFA_REQUIRED') throw refusal(problems.needsSecondFactor);
  if (!live.isInOrganization) throw refusal(problems.signInAgain);
  await noteConsent(ctx, app.id);
  await record(ctx, appConnected, connected);
  return signInId;
}

export async function disconnectApp(ctx: RequestContext, id: string): Promise<string> {
  const app = await endDelegate(ctx, 'app', id);
  await record(ctx, appDisconnected, app);
  return app.id;
}

function record(ctx: OrganizationContext, event: EventDefinition, app: ConnectedApp) {
  const { id: targetId, organizationId, name, hint: host, permissions, memberId } = app;
  const changes = { name, host, permissions, memberId };
  return recordEvent(ctx, event, { organizationId, targetId, changes });
}
