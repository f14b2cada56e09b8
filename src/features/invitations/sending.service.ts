import { applyAdmissionRules } from '../../platform/auth/admission-rules.ts';
import {
  AppError,
  conflict,
  hashSecret,
  onViolation,
  parseInput,
  randomSecret,
  recordEvent,
  type EventDefinition,
  type RequestContext,
} from '../../platform/index.ts';
import { ownerIsNoGuest } from '../members/never-ownerless.rule.ts';
import { assertMayDelegateRoles, rolesToGive } from '../roles/delegation.ts';
import { idsOf } from '../roles/role-holders.ts';
import { ownerRole } from '../roles/template.service.ts';
import { closeInvitations, invitationInvalid } from './close-invitation.ts';
import { invitationCreated, invitationResent } from './events.ts';
import { mailInvitation } from './invitation-mail.ts';
import { InvitationStatus, type FullInvitation } from './invitation.entity.ts';
import {
  invitationRules,
  manyInvitationsRules,
  type InviteMemberInput,
  type InviteMembersInput,
} from './invitation.inputs.ts';
import { getInvitation, invitationRoles } from './invitation.queries.ts';
import type { InviteResult } from './invitation.types.ts';
import { chargeForMail } from './mail-limits.ts';

/** The mail in src/locales says it too. */
const LIFETIME = '7 days';

const onAlreadyInvited = onViolation('invitations_pending_key', () =>
  conflict('This address has a pending invitation. Resend or revoke that one.', 'email'),
);

export async function inviteMember(ctx: RequestContext, input: InviteMemberInput) {
  const { email, roleIds } = parseInput(invitationRules, input);
  return invite(ctx, email, await offerOf(ctx, roleIds, input.isGuest));
}

/** A fault in the roles fails the whole. A fault in an address undoes that address alone. */
export async function inviteMembers(ctx: RequestContext, input: InviteMembersInput) {
  const { emails, ...given } = parseInput(manyInvitationsRules, input);
  const offer = await offerOf(ctx, given.roleIds, input.isGuest);
  const results: InviteResult[] = [];
  for (let email of emails) {
    try {
      ({ email } = parseInput(invitationRules, { ...offer, email }));
      const invitation = await ctx.db.transaction(() => invite(ctx, email, offer));
      results.push({ email, invitation });
    } catch (error) {
      if (!(error instanceof AppError) || error.code === 'SERVICE_UNAVAILABLE') throw error;
      const { code: errorCode, message, details } = error;
      results.push({ email, errorCode, message, retryAfter: details.retryAfter });
    }
  }
  return results;
}

interface Offer {
  roleIds: string[];
  isGuest: boolean;
}

async function offerOf(
  ctx: RequestContext,
  given: string[],
  isGuest?: boolean | null,
): Promise<Offer> {
  const roleIds = await rolesToGive(ctx, given);
  if (isGuest && roleIds.includes((await ownerRole(ctx.db)).id)) throw ownerIsNoGuest();
  return { roleIds, isGuest: isGuest ?? false };
}

async function invite(ctx: RequestContext, email: string, { roleIds, isGuest }: Offer) {
  const { organizationId, caller } = ctx;
  await makeWayFor(ctx, email);
  const token = randomSecret();
  const { id } = await ctx.db
    .oneRow<{ id: string }>(
      `INSERT INTO invitations (organization_id, email, token_hash, sender_type, sender_id, expires_at, tenantry_is_guest)
       VALUES ($1, $2, $3, $4, $5, now() + $6::interval, $7) RETURNING id`,
      [organizationId, email, hashSecret(token), caller.type, caller.id, LIFETIME, isGuest],
    )
    .catch(onAlreadyInvited);
  await invitationRoles.set(ctx.db, { organizationId, id }, roleIds);
  return send(ctx, id, token, invitationCreated);
}

/** The new link replaces the old one, and the caller becomes the sender. */
export async function resendInvitation(ctx: RequestContext, givenId: string) {
  const { id, email } = await openInvitation(ctx, givenId);
  await makeWayFor(ctx, email);
  const token = randomSecret();
  await ctx.db
    .rows(
      `UPDATE invitations SET status = 'PENDING', token_hash = $2, sender_type = $3, sender_id = $4,
         expires_at = now() + $5::interval
       WHERE id = $1`,
      [id, hashSecret(token), ctx.caller.type, ctx.caller.id, LIFETIME],
    )
    .catch(onAlreadyInvited);
  return send(ctx, id, token, invitationResent);
}

export async function revokeInvitation(ctx: RequestContext, id: string): Promise<FullInvitation> {
  const invitation = await openInvitation(ctx, id);
  await closeInvitations(ctx, ctx.db, [invitation.id], 'REVOKED');
  return { ...invitation, status: InvitationStatus.REVOKED };
}

/** An invitation that the caller could have sent, and that nobody has answered or revoked. */
async function openInvitation(ctx: RequestContext, id: string): Promise<FullInvitation> {
  const invitation = await getInvitation(ctx.db, id, { organizationId: ctx.organizationId });
  await assertMayDelegateRoles(ctx, idsOf(invitation.roles));
  const { status } = invitation;
  if (status === InvitationStatus.PENDING || status === InvitationStatus.EXPIRED) return invitation;
  throw invitationInvalid(`This invitation was already ${status.toLowerCase()}.`);
}

/** Refuses a member or one who may not join, and takes an expired invitation out of the unique index. */
async function makeWayFor(ctx: RequestContext, email: string): Promise<void> {
  const values = [ctx.organizationId, email];
  const isMember = await ctx.db.firstRow(
    `SELECT FROM members
     WHERE organization_id = $1 AND user_id = (SELECT id FROM users WHERE email = $2)`,
    values,
  );
  if (isMember) throw conflict('This address belongs to a member already.', 'email');
  await applyAdmissionRules(ctx, [{ organizationId: ctx.organizationId, email }]);
  await ctx.db.rows(
    `UPDATE invitations SET status = 'EXPIRED'
     WHERE organization_id = $1 AND email = $2 AND status = 'PENDING' AND expires_at <= now()`,
    values,
  );
}

async function send(ctx: RequestContext, id: string, token: string, event: EventDefinition) {
  const { organizationId } = ctx;
  const invitation = await getInvitation(ctx.db, id, { organizationId });
  const { email, roles, isGuest } = invitation;
  await chargeForMail(ctx, email);
  await mailInvitation(ctx, invitation, token);
  const changes = { email, roleIds: idsOf(roles), ...(isGuest && { isGuest }) };
  await recordEvent(ctx, event, { organizationId, targetId: id, changes });
  return invitation;
}
