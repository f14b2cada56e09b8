import { subjectOf } from '../../platform/events/changed-fields.ts';
import { ERASED } from '../../platform/events/erase-user.ts';
import { unguardedFor } from '../../platform/events/guarded-changes.ts';
import { MAX_NAME_LENGTH, NAME_KEYS, type Person } from '../../platform/events/names.ts';
import { isUuid, type RequestContext } from '../../platform/index.ts';
import type { AuditEvent } from './audit-event.entity.ts';
import { pastNames, peopleOfEvents, peopleOfMemberships } from './names.queries.ts';
import { mayKnowDetails, mayKnowPeople, visibleChanges } from './visibility.ts';

const PERSON_SUBJECTS = ['member', 'user', 'directoryuser', 'supportaccess'];

export const isAboutPerson = (action: string) => PERSON_SUBJECTS.includes(subjectOf(action));

const nameIn = (values: object | null | undefined) =>
  NAME_KEYS.map((key) => (values as Record<string, unknown> | undefined)?.[key])
    .find((it): it is string => typeof it === 'string' && it !== '' && it !== ERASED)
    ?.slice(0, MAX_NAME_LENGTH);

export async function targetName(ctx: RequestContext, event: AuditEvent) {
  if (!mayKnowDetails(ctx, event)) return undefined;
  const { action, targetId, names, changes } = event;
  if (isAboutPerson(action)) return (await personOf(ctx, event))?.name;
  if (names?.target) return nameIn(await unguardedFor(ctx, { ...event, changes: names.target }));
  if (nameIn(changes)) return nameIn(await visibleChanges(ctx, event));
  if (!targetId) return undefined;
  // An id that is no UUID is a name itself, such as a permission's.
  return (
    (await pastName(ctx, event, action, targetId)) ?? (isUuid(targetId) ? undefined : targetId)
  );
}

/** The name that a thing had at the time of the event. `action` is any event of its kind. */
export async function pastName(ctx: RequestContext, event: AuditEvent, action: string, id: string) {
  const changes = await ctx.load(pastNames(action), `${event.id} ${id}`);
  return changes && nameIn(await unguardedFor(ctx, { ...event, action, changes }));
}

/** A second member in an event. Only the id is stored, so there is nothing more to erase. */
export const memberNamedIn = (ctx: RequestContext, event: AuditEvent, memberId: string) =>
  mayKnowPeople(ctx, event) && event.organizationId && isUuid(memberId)
    ? ctx.load(peopleOfMemberships, `${event.organizationId} ${memberId}`)
    : undefined;

/** Whom the event is about. Nothing if their account is erased, or if the reader may not know. */
export async function personOf(
  ctx: RequestContext,
  event: AuditEvent,
): Promise<Person | undefined> {
  if (!mayKnowPeople(ctx, event)) return undefined;
  const changes: { userId?: unknown; memberId?: unknown; email?: unknown } | null =
    await visibleChanges(ctx, event);
  if (!changes) return undefined;
  const { userId, memberId, email } = changes;
  if (!userId && !memberId && event.organizationId !== null) return undefined;
  const person = await ctx.load(peopleOfEvents, event.id);
  // For someone who is no member, such as support staff, the event gives an address at most.
  const isAddress = typeof email === 'string' && email !== ERASED;
  return person ?? (isAddress ? { name: email, email: null } : undefined);
}
