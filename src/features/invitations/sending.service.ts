import {
  onViolation,
  conflict,
  recordEvent,
  type EventDefinition,
  type RequestContext,
  SharedLimit,
  parseInput,
  hashSecret,
  randomSecret,
} from '../../platform/index.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { founderOf } from '../organizations/founders.ts';
import { assertMayDelegateRoles, rolesToGive } from '../roles/delegation.ts';
import { idsOf } from '../roles/role-holders.ts';
import { closeInvitations, invitationInvalid } from './close-invitation.ts';
import { invitationCreated, invitationResent } from './events.ts';
import { mailInvitation } from './invitation-mail.ts';
import { InvitationStatus, type FullInvitation } from './invitation.entity.ts';
import { invitationRules, type InviteMemberInput } from './invitation.inputs.ts';
import { getInvitation, invitationRoles } from './invitation.queries.ts';

/** The mail in src/locales says it too. */
const LIFETIME = '7 days';

const fromOrganization = new SharedLimit({
  of: 'invitations from this organization',
  points: 200,
  seconds: HOUR,
});
// Or a sender would simply found more organizations.
const fromSender = new SharedLimit({ of: 'invitations from you', points: 500, seconds: HOUR });
// Neither is shared between tenants, or one could keep the others from inviting someone.
const toRecipient = new SharedLimit({
  of: 'invitations to this address',
  points: 10,
  seconds: HOUR,
});
const fromSenderToRecipient = new SharedLimit({
  of: 'invitations from you to this address',
  points: 30,
  seconds: HOUR,
});

const onAlreadyInvited = onViolation('invitations_pending_key', () =>
  conflict('This address has a pending invitation. Resend or revoke that one.', 'email'),
);

export async function inviteMember(ctx: RequestContext, input: InviteMemberInput) {
  const { organizationId, caller } = ctx;
  const { email } = parseInput(invitationRules, input);
  const roleIds = await rolesToGive(ctx, input.roleIds);
  await makeWayFor(ctx, email);
  const token = randomSecret();
  const { id } = await ctx.db
    .oneRow<{ id: string }>(
      `INSERT INTO invitations (organization_id, email, token_hash, sender_type, sender_id, expires_at)
       VALUES ($1, $2, $3, $4, $5, now() + $6::interval) RETURNING id`,
      [organizationId, email, hashSecret(token), caller.type, caller.id, LIFETIME],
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

/** Refuses a member's address, and takes an expired invitation out of the unique index. */
async function makeWayFor(ctx: RequestContext, email: string): Promise<void> {
  const values = [ctx.organizationId, email];
  const isMember = await ctx.db.firstRow(
    `SELECT FROM members
     WHERE organization_id = $1 AND user_id = (SELECT id FROM users WHERE email = $2)`,
    values,
  );
  if (isMember) throw conflict('This address belongs to a member already.', 'email');
  await ctx.db.rows(
    `UPDATE invitations SET status = 'EXPIRED'
     WHERE organization_id = $1 AND email = $2 AND status = 'PENDING' AND expires_at <= now()`,
    values,
  );
}

async function send(ctx: RequestContext, id: string, token: string, event: EventDefinition) {
  const { organizationId } = ctx;
  const invitation = await getInvitation(ctx.db, id, { organizationId });
  const { email, roles } = invitation;
  await fromOrganization.charge(ctx, organizationId);
  await fromSender.charge(ctx, ctx.caller.id);
  await toRecipient.charge(ctx, `${organizationId} ${email}`);
  await fromSenderToRecipient.charge(ctx, `${await personBehind(ctx)} ${email}`);
  await mailInvitation(ctx, invitation, token);
  const changes = { email, roleIds: idsOf(roles) };
  await recordEvent(ctx, event, { organizationId, targetId: id, changes });
  return invitation;
}

/** Anyone can make more machine clients, so theirs count for the organization's founder. */
async function personBehind({ caller, acrossTenants, organizationId }: RequestContext) {
  if (caller.type === 'user') return caller.id;
  return (await founderOf(acrossTenants, organizationId)) ?? organizationId;
}
