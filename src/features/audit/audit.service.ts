import { And, In, LessThan, MoreThanOrEqual, type FindOptionsWhere } from 'typeorm';
import { changesFor } from '../../platform/events/guarded-changes.ts';
import type { Ordering } from '../../platform/graphql/cursor.ts';
import { findRange } from '../../platform/graphql/paging.ts';
import {
  checkAll,
  isUuid,
  mayRead,
  pageOf,
  parseInput,
  type Page,
  type RequestContext,
} from '../../platform/index.ts';
import { actorNames } from '../accounts/actor-name.ts';
import { invitationDeclined } from '../invitations/events.ts';
import { readMembers } from '../members/permissions.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { auditFilterRules, type AuditLogArgs } from './audit.inputs.ts';
import { readAudit } from './permissions.ts';

/** Sequence numbers are per organization, so the cursor names it. */
const eventOrdering = (organizationId: string): Ordering => ({
  list: `events:${organizationId}`,
  isKey: (key) => /^\d{1,15}$/.test(key),
});

export function listEvents(ctx: RequestContext, args: AuditLogArgs): Page<AuditEvent> {
  const { organizationId } = ctx;
  const where = () => ({ ...filterOf(args), organizationId });
  const [, page] = checkAll(where, () =>
    pageOf<AuditEvent>(args, {
      ...eventOrdering(organizationId),
      keyOf: ({ sequence }) => String(sequence),
      descending: true,
      fetch: (range) => findRange(ctx.db, AuditEvent, where(), range, 'sequence'),
      count: () => ctx.db.countBy(AuditEvent, where()),
    }),
  );
  return page;
}

/** A UUID is the same in any letter case. A client's id is not. */
const idLike = (id: string) => In(isUuid(id) ? [id, id.toLowerCase()] : [id]);

function filterOf({ since, until, ...args }: AuditLogArgs): FindOptionsWhere<AuditEvent> {
  const { action, actorId, targetId } = parseInput(auditFilterRules, args);
  const period = [since && MoreThanOrEqual(since), until && LessThan(until)].filter((it) => !!it);
  return {
    ...(action && { action }),
    ...(actorId && { actorId: idLike(actorId) }),
    ...(targetId && { targetId: idLike(targetId) }),
    ...(period.length > 0 && { createdAt: And(...period) }),
  };
}

const namesOfActors = actorNames('audit_events', 'actor');

/** Every member can follow some events live, which must not be a way around `read:members`. */
export const mayKnowActor = ({ access: { isOperator, permissions } }: RequestContext) =>
  isOperator || [readAudit, readMembers].some(({ name }) => permissions.has(name));

export function actorName(ctx: RequestContext, { id, action }: AuditEvent) {
  // Whoever declines was never in the organization, and anyone can invite them.
  return mayKnowActor(ctx) && action !== invitationDeclined.action
    ? ctx.load(namesOfActors, id)
    : null;
}

/** The log must not be a way around the permission that guards the thing itself. */
export function visibleChanges(ctx: RequestContext, event: AuditEvent) {
  const isVisible =
    event.organizationId === null ? ctx.access.isOperator : mayRead(ctx, event.action);
  return isVisible ? changesFor(ctx, event) : null;
}
