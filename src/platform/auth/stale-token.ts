import { createHash } from 'node:crypto';
import type { Access } from './access.ts';
import type { Actor } from './actor.ts';

// A token lacks a permission that the roles hold if it is older than that, or if the app asked for
// less. Only in the first case does a new token help, so a narrowed token says what it was cut from.

const digestOf = (permissions: readonly string[]) =>
  createHash('sha256').update(permissions.toSorted().join(' ')).digest('base64url').slice(0, 8);

/** The token's `narrowed_from`, for a token that gets only `scopes` of what is `granted`. */
export const narrowedFrom = (granted: readonly string[], scopes: readonly string[]) =>
  granted.every((name) => scopes.includes(name)) ? undefined : digestOf(granted);

export function isStaleFor(actor: Actor, { granted }: Access, missing: readonly string[]): boolean {
  if (missing.length === 0 || missing.some((name) => !granted.permissions.includes(name)))
    return false;
  if (actor.narrowedFrom === undefined) return true;
  // A token for many organizations was cut from all of theirs, which says nothing about this one.
  return actor.token === 'organization' && actor.narrowedFrom !== digestOf(granted.permissions);
}
