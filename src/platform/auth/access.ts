import { en } from '../../locales/en.ts';
import { OPEN_ROWS, type RowAccess } from '../db/row-access.ts';
import { unauthenticated } from '../errors.ts';
import type { AccessCondition } from './access-hooks.ts';
import type { Actor } from './actor.ts';
import { manageRestricted, type ApiPermission } from './permissions.ts';
import type { LiveAccess } from './live-check.ts';
import { Scope } from './token-names.ts';

/** What a request may do: its token, cut down to what is true now. */
export interface Access {
  /** Set only while the actor is in the organization that the request is about. */
  organizationId?: string;
  /** The effective permissions: the token's scope ∩ what the actor's roles hold now. */
  permissions: ReadonlySet<string>;
  /** What the roles hold, whatever the token's scope. For a key or an app, only what it was given. */
  granted: { permissions: readonly string[]; apiPermissions: readonly ApiPermission[] };
  /** @deprecated Use `granted`. */
  held: Access['granted'];
  isGuest: boolean;
  /** Under support access that views as a member. Every change is refused, whatever the permissions. */
  isReadOnly: boolean;
  /** Which shareable rows `ctx.db` shows. */
  rows: RowAccess;
  isOperator: boolean;
  isGlobal: boolean;
  /** Set if an organization's identity provider signed the user in. Show them nothing beyond that one. */
  confinedTo?: string;
  /** Why the actor is kept out of an organization in which it has a place. */
  unmetCondition?: AccessCondition;
}

const NOTHING = { permissions: [], apiPermissions: [] };

export const NO_ACCESS: Access = {
  permissions: new Set(),
  granted: NOTHING,
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- a released name
  held: NOTHING,
  isGuest: false,
  isReadOnly: false,
  rows: OPEN_ROWS,
  isOperator: false,
  isGlobal: false,
};

/** The live check. Throws UNAUTHENTICATED if the token as a whole no longer counts. */
export function accessFrom(actor: Actor, liveAccess: LiveAccess): Access {
  const isOrganizationToken = actor.token === 'organization';
  if (actor.delegate && !liveAccess.isActive) {
    throw unauthenticated(`This ${actor.delegate.kind}'s access has ended.`);
  }
  // A deleted client is simply no longer in its token's organization, which is FORBIDDEN.
  if (!liveAccess.isActive && !(actor.type === 'machine' && isOrganizationToken)) {
    throw unauthenticated(
      actor.type === 'user' ? en.refusals.signInEnded : 'This client is deleted or suspended.',
    );
  }
  if (liveAccess.isActive && liveAccess.hasOutlivedSecret) {
    throw unauthenticated(
      "The token's secret has been replaced, or its client was suspended. Fetch a new token.",
    );
  }
  const { permissions, apiPermissions, isReadOnly } = liveAccess;
  // A read-only token's scope leaves out permissions that also show things, such as manage:billing.
  // They count here, unless the app itself asked for less.
  const isUncut = isReadOnly && actor.narrowedFrom === undefined;
  const effective = permissions.filter((name) => isUncut || actor.scopes.includes(name));
  // A key or an app must get nothing from the roles that it was not given.
  const granted = actor.delegate
    ? { permissions: effective, apiPermissions: [] }
    : { permissions, apiPermissions };
  return {
    organizationId: liveAccess.isInOrganization ? actor.organizationId : undefined,
    permissions: new Set(effective),
    isGuest: liveAccess.isGuest,
    isReadOnly,
    rows: rowAccessFrom(liveAccess, effective),
    granted,
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- a released name
    held: granted,
    isOperator:
      liveAccess.isOperator && !isOrganizationToken && actor.scopes.includes(Scope.operator),
    isGlobal: liveAccess.isGlobal && actor.reach === 'global',
    confinedTo: liveAccess.confinedTo ?? undefined,
    unmetCondition: liveAccess.unmetCondition,
  };
}

export function rowAccessFrom(
  { isGuest, isInOrganization, holderIds }: LiveAccess,
  permissions: readonly string[],
): RowAccess {
  const sees = isGuest ? 'shared' : permissions.includes(manageRestricted.name) ? 'all' : 'open';
  return { sees, holderIds: isInOrganization ? holderIds : [] };
}
