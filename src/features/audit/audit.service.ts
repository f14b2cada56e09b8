import { And, In, IsNull, LessThan, MoreThanOrEqual, type FindOptionsWhere } from 'typeorm';
import { findRange } from '../../platform/graphql/paging.ts';
import {
  checkAll,
  containing,
  isUuid,
  pageOf,
  parseInput,
  type Page,
  type RequestContext,
} from '../../platform/index.ts';
import { once } from '../../platform/runtime/once.ts';
import { AuditEvent } from './audit-event.entity.ts';
import { auditFilterRules, type AuditLogArgs } from './audit.inputs.ts';
import { matching } from './search.ts';

/** An organization's log, or without one the platform's. */
export function listEvents(
  ctx: RequestContext,
  organizationId: string | null,
  args: AuditLogArgs,
): Page<AuditEvent> {
  const db = () => (organizationId === null ? ctx.acrossTenants : ctx.db);
  const by = organizationId === null ? 'id' : 'sequence';
  const [where, page] = checkAll(
    () => filterOf(ctx, organizationId, args),
    (): Page<AuditEvent> =>
      pageOf(args, {
        // Sequence numbers are per organization, so the cursor names it.
        ...(organizationId === null
          ? { list: 'audit_events' }
          : { list: `events:${organizationId}`, isKey: (key: string) => /^\d{1,15}$/.test(key) }),
        keyOf: (event) => String(event[by]),
        descending: true,
        fetch: async (range) => findRange(db(), AuditEvent, await where(), range, by),
        count: async () => db().countBy(AuditEvent, await where()),
      }),
  );
  return page;
}

/** A UUID is the same in any letter case. A client's id is not. */
const idLike = (id: string) => In(isUuid(id) ? [id, id.toLowerCase()] : [id]);

/** Refuses bad filters at once. A search asks the database only when its condition is needed. */
export function filterOf(
  ctx: RequestContext,
  organizationId: string | null,
  { since, until, search, ...args }: AuditLogArgs,
): () => Promise<FindOptionsWhere<AuditEvent>> {
  const { action, actorId, targetId } = parseInput(auditFilterRules, args);
  const pattern = containing(search);
  const period = [since && MoreThanOrEqual(since), until && LessThan(until)].filter((it) => !!it);
  return once(async () => ({
    organizationId: organizationId ?? IsNull(),
    ...(action && { action }),
    ...(actorId && { actorId: idLike(actorId) }),
    ...(targetId && { targetId: idLike(targetId) }),
    ...(period.length > 0 && { createdAt: And(...period) }),
    // The search spans several columns, so it stands under one that no other filter uses.
    ...(pattern && { actorType: await matching(ctx, organizationId, pattern) }),
  }));
}
