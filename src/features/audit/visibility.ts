import { changesFor, mayRead, type RequestContext } from '../../platform/index.ts';
import { actorNames } from '../accounts/actor-name.ts';
import { invitationDeclined } from '../invitations/events.ts';
import { readMembers } from '../members/permissions.ts';
import type { AuditEvent } from './audit-event.entity.ts';
import { readAudit } from './permissions.ts';

// What a reader may learn of an event. The log must not be a way around the permission that guards
// the thing itself.

/** An event, or a log. Without an organization it is the platform's. */
type Owned = Pick<AuditEvent, 'organizationId'>;

const holds = ({ access }: RequestContext, { organizationId }: Owned, permission: string) =>
  organizationId === null ? access.isOperator : access.permissions.has(permission);

export const mayKnowPeople = (ctx: RequestContext, of: Owned) => holds(ctx, of, readMembers.name);

export const mayKnowSender = (ctx: RequestContext, of: Owned) => holds(ctx, of, readAudit.name);

export const mayKnowDetails = (ctx: RequestContext, event: Owned & { action: string }) =>
  event.organizationId === null ? ctx.access.isOperator : mayRead(ctx, event.action);

export const visibleChanges = (ctx: RequestContext, event: AuditEvent) =>
  mayKnowDetails(ctx, event) ? changesFor(ctx, event) : null;

/** Every member can follow some events live, which must not be a way around `read:members`. */
export const mayKnowActor = ({ access: { isOperator, permissions } }: RequestContext) =>
  isOperator || [readAudit, readMembers].some(({ name }) => permissions.has(name));

/** Whoever declines was never in the organization, and anyone can invite them. */
export const ANONYMOUS_ACTION = invitationDeclined.action;

const namesOfActors = actorNames('audit_events', 'actor');

export const actorName = (ctx: RequestContext, { id, action }: AuditEvent) =>
  mayKnowActor(ctx) && action !== ANONYMOUS_ACTION ? ctx.load(namesOfActors, id) : null;
