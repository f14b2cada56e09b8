import { changesFor } from '../../platform/events/guarded-changes.ts';
import type { Ordering } from '../../platform/graphql/cursor.ts';
import { findRange } from '../../platform/graphql/paging.ts';
import {
  mayRead,
  type Page,
  type PageArgs,
  pageOf,
  type RequestContext,
} from '../../platform/index.ts';
import { AuditEvent } from './audit-event.entity.ts';

/** Sequence numbers are per organization, so the cursor names it. */
const eventOrdering = (organizationId: string): Ordering => ({
  list: `events:${organizationId}`,
  isKey: (key) => /^\d{1,15}$/.test(key),
});

export function listEvents(ctx: RequestContext, page: PageArgs): Page<AuditEvent> {
  const { organizationId } = ctx;
  return pageOf(page, {
    ...eventOrdering(organizationId),
    keyOf: ({ sequence }) => String(sequence),
    descending: true,
    fetch: (range) => findRange(ctx.db, AuditEvent, { organizationId }, range, 'sequence'),
    count: () => ctx.db.countBy(AuditEvent, { organizationId }),
  });
}

/** The log must not be a way around the permission that guards the thing itself. */
export function visibleChanges(ctx: RequestContext, event: AuditEvent) {
  const isVisible =
    event.organizationId === null ? ctx.access.isOperator : mayRead(ctx, event.action);
  return isVisible ? changesFor(ctx, event) : null;
}
