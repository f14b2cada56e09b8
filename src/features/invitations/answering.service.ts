import { lockAccess } from '../../platform/auth/access-change.ts';
import { applyAdmissionRules } from '../../platform/auth/admission-rules.ts';
import {
  forbidden,
  type Context,
  type OrganizationContext,
  type RequestContext,
} from '../../platform/index.ts';
import { markVerified } from '../accounts/registration.service.ts';
import { User } from '../accounts/user.entity.ts';
import { addMembers } from '../members/joining.service.ts';
import type { Organization } from '../organizations/organization.entity.ts';
import { currentOrganization } from '../organizations/organization.service.ts';
import { idsOf } from '../roles/role-holders.ts';
import { closeInvitations, invitationInvalid } from './close-invitation.ts';
import { InvitationStatus, type FullInvitation } from './invitation.entity.ts';
import {
  findPendingByToken,
  getInvitation,
  inviterNames,
  IS_PENDING,
} from './invitation.queries.ts';
import type { InvitationPreview } from './invitation.types.ts';
import { unsendableInvitations } from './sender.rule.ts';

// The invitee is not in the organization yet, so finding the invitation works across tenants.

export async function preview(
  ctx: RequestContext,
  token: string,
): Promise<InvitationPreview | null> {
  const invitation = await findPendingByToken(ctx.acrossTenants, token);
  if (!invitation) return null;
  const { id, organizationName, email, roles, expiresAt } = invitation;
  const inviterName = await ctx.load(inviterNames, id);
  return {
    organizationName,
    inviterName,
    email,
    roleNames: roles.map(({ name }) => name),
    expiresAt,
  };
}

export async function acceptByLink(ctx: Context, userId: string, token: string) {
  const user = await ctx.acrossTenants.findOneByOrFail(User, { id: userId });
  const invitation = await lockPending(ctx, () => findPendingByToken(ctx.acrossTenants, token));
  if (invitation.email !== user.email) {
    throw invitationInvalid('This invitation is for another email address.');
  }
  // The link came to this address, and the user is signed in to the account that claims it.
  await markVerified(ctx, userId);
  return accept(ctx, userId, invitation);
}

export async function acceptById(ctx: Context, userId: string, id: string) {
  return accept(ctx, userId, await lockOwn(ctx, userId, id));
}

/** For a user whom the organization itself has identified. Call it inside `changeAccess`. */
export async function acceptPending(ctx: OrganizationContext, { id: userId, email }: User) {
  const pending = await ctx.db.firstRow<{ id: string }>(
    `SELECT id FROM invitations WHERE organization_id = $1 AND email = $2 AND ${IS_PENDING}`,
    [ctx.organizationId, email],
  );
  if (pending) await acceptById(ctx, userId, pending.id);
}

export async function decline(ctx: Context, userId: string, id: string): Promise<string> {
  const invitation = await lockOwn(ctx, userId, id);
  await close(ctx, invitation, 'DECLINED');
  return invitation.id;
}

async function accept(
  ctx: Context,
  userId: string,
  invitation: FullInvitation,
): Promise<Organization> {
  const { id, organizationId, roles, isGuest } = invitation;
  // While the invitation is still open, and holds their place.
  await applyAdmissionRules(ctx, [{ organizationId, userId }]);
  // A change to the template takes no organization's lock, so it may have crossed the sending.
  const isUnsendable = (await unsendableInvitations(ctx, [organizationId], id)).length > 0;
  if (isUnsendable || !(await close(ctx, invitation, 'ACCEPTED'))) {
    throw invitationInvalid();
  }
  await addMembers(ctx, [
    { organizationId, userId, roleIds: idsOf(roles), isGuest, isAdmitted: true },
  ]);
  return ctx.inOrganization(organizationId, currentOrganization);
}

function close(
  ctx: Context,
  { organizationId, id }: FullInvitation,
  status: 'ACCEPTED' | 'DECLINED',
) {
  return ctx.inOrganization(organizationId, ({ db }) => closeInvitations(ctx, db, [id], status));
}

async function lockOwn(ctx: Context, userId: string, id: string): Promise<FullInvitation> {
  const { email, emailVerified } = await ctx.acrossTenants.findOneByOrFail(User, { id: userId });
  if (!emailVerified) throw forbidden('Verify your email address first, or use the mailed link.');
  return lockPending(ctx, () => getInvitation(ctx.acrossTenants, id, { email }));
}

/** Reads twice: once to learn which organization to lock, and again now that nothing can change. */
async function lockPending(ctx: Context, find: () => Promise<FullInvitation | undefined>) {
  const found = await find();
  if (found) await lockAccess(ctx.db, [found.organizationId], 'exclusive');
  const invitation = found && (await find());
  if (invitation?.status !== InvitationStatus.PENDING) throw invitationInvalid();
  return invitation;
}
