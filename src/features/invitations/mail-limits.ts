import { SharedLimit, type RequestContext } from '../../platform/index.ts';
import { HOUR } from '../../platform/runtime/seconds.ts';
import { founderOf } from '../organizations/founders.ts';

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

export async function chargeForMail(ctx: RequestContext, email: string): Promise<void> {
  const { organizationId } = ctx;
  await fromOrganization.charge(ctx, organizationId);
  await fromSender.charge(ctx, ctx.caller.id);
  await toRecipient.charge(ctx, `${organizationId} ${email}`);
  await fromSenderToRecipient.charge(ctx, `${await personBehind(ctx)} ${email}`);
}

/** Anyone can make more machine clients, so theirs count for the organization's founder. */
async function personBehind({ caller, acrossTenants, organizationId }: RequestContext) {
  if (caller.type === 'user') return caller.id;
  return (await founderOf(acrossTenants, organizationId)) ?? organizationId;
}
