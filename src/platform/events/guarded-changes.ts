import type { DirectiveAnnotation } from '@graphql-tools/utils';
import type { Platform } from '../context.ts';
import { shareLevelsOf } from '../db/share-levels.ts';
import { AppError, forbidden } from '../errors.ts';
import { checkOf, scopesOf } from '../graphql/field-guards.ts';
import type { RequestContext } from '../graphql/request-context.ts';
import { fieldsNamed, subjectOf } from './changed-fields.ts';
import { findEventType } from './visibility.ts';

// An event's `changes` must not be a way around the guard of a field. They are stored whole, and
// the values that a reader may not see are left out on the way to that reader.

interface Event {
  action: string;
  organizationId: string | null;
  targetId?: string | null;
  changes: object;
}

type Passes = (directives: DirectiveAnnotation[]) => boolean | Promise<boolean>;

export async function changesFor(ctx: RequestContext, event: Event): Promise<object> {
  if (findEventType(ctx.platform, event.action)?.isForManagers) {
    const level = event.targetId && (await ctx.load(shareLevelsOf, event.targetId));
    if (level !== 'MANAGE') return {};
  }
  return unguardedFor(ctx, event);
}

/** Those of the `changes` whose fields the caller may read. */
export const unguardedFor = (ctx: RequestContext, event: Event) =>
  withoutGuarded(ctx.platform, event, (directives) =>
    passesWithoutRow(ctx, directives, event.organizationId),
  );

/** Whether the caller passes these guards, for a value of that organization whose row is not at hand. */
export async function passesWithoutRow(
  ctx: RequestContext,
  directives: DirectiveAnnotation[],
  organizationId: string | null,
): Promise<boolean> {
  const { guards } = ctx.platform.catalogue;
  try {
    await checkOf(directives, { guards, isRoot: false })?.(ctx, standInFor(organizationId));
    return true;
  } catch (error) {
    if (error instanceof AppError && error.code !== 'SERVICE_UNAVAILABLE') return false;
    throw error;
  }
}

/** A guard that wants to know more of the row than whose it is refuses. */
function standInFor(organizationId: string | null): object {
  const refuse = (): never => {
    throw forbidden('The guard needs the row itself.');
  };
  const get = (_row: object, key: unknown) =>
    key === 'organizationId' ? organizationId : refuse();
  return new Proxy({}, { get, has: refuse, ownKeys: refuse, getPrototypeOf: refuse });
}

/** For a reader outside a request, such as a webhook, of whom only the event's own permission is known. */
export function changesForAnyReader(platform: Platform, event: Event): Promise<object> {
  const held = findEventType(platform, event.action)?.permission?.name;
  return withoutGuarded(platform, event, (directives) =>
    directives.every(
      (directive) =>
        ['requiresToken', 'requiresOrgScope', 'requiresNonGuest'].includes(directive.name) &&
        scopesOf(directive).every((scope) => scope === held),
    ),
  );
}

async function withoutGuarded(platform: Platform, { action, changes }: Event, passes: Passes) {
  async function filter(value: unknown, subject: string): Promise<unknown> {
    if (Array.isArray(value)) return Promise.all(value.map((item) => filter(item, subject)));
    if (typeof value !== 'object' || value === null) return value;
    const kept: [string, unknown][] = [];
    for (const [key, inner] of Object.entries(value)) {
      const { directives, typeName, isOpaque } = fieldsNamed(platform, { action, subject, key });
      if (!(await passes(directives))) continue;
      kept.push([key, isOpaque ? inner : await filter(inner, typeName ?? subject)]);
    }
    return Object.fromEntries(kept);
  }
  return (await filter(changes, subjectOf(action))) as object;
}
