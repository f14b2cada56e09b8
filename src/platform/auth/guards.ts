import { AppError, forbidden, unauthenticated, type ErrorDetails } from '../errors.ts';
import type { Access } from './access.ts';
import type { Actor } from './actor.ts';
import { isStaleFor } from './stale-token.ts';
import { Scope } from './token-names.ts';

// What each directive demands. All of it is synchronous: the live check has already run.

export interface Caller {
  readonly actor: Actor | undefined;
  readonly access: Access;
}

export const noLongerInOrganization = (
  { unmetCondition }: Access,
  scopes: readonly string[] = [],
) =>
  unmetCondition
    ? new AppError(
        unmetCondition.code,
        unmetCondition.message,
        unmetCondition.reason && { reason: unmetCondition.reason },
      )
    : forbidden('You no longer have access to this organization.', scopes);

export function requireToken({ actor, access }: Caller, scopes: readonly string[] = []): Actor {
  if (!actor) throw unauthenticated('Send a token: "Authorization: Bearer <token>".');
  if (actor.token === 'organization' && access.organizationId === undefined) {
    throw noLongerInOrganization(access, scopes);
  }
  return actor;
}

/** `ownerId` is the organization that the field belongs to, unless it is simply the caller's. */
export function requireOrgScope(caller: Caller, scopes: readonly string[], ownerId?: string): void {
  const actor = requireToken(caller, scopes);
  const { organizationId, permissions } = caller.access;
  if (caller.access.unmetCondition) throw noLongerInOrganization(caller.access);
  if (organizationId === undefined) {
    throw forbidden(
      actor.token === 'account'
        ? 'This needs an organization token. Fetch one with organization_id.'
        : 'This needs an Organization-Id header that names an organization the token reaches.',
      scopes,
    );
  }
  if (ownerId !== undefined && ownerId !== organizationId) {
    throw forbidden('This belongs to another organization, and needs a token for it.', scopes);
  }
  const missing = scopes.filter((scope) => !permissions.has(scope));
  if (missing.length > 0) {
    throw lacksPermissions(caller, missing, `Missing permission: ${missing.join(', ')}.`, {
      requiredScopes: scopes,
    });
  }
}

/** FORBIDDEN for want of permissions. It says so if a new token would have them. */
export function lacksPermissions(
  { actor, access }: Caller,
  missing: readonly string[],
  message: string,
  more: ErrorDetails = {},
): AppError {
  const details = { requiredScopes: missing, ...more };
  const isStale =
    actor && !more.requiredApiPermissions?.length && isStaleFor(actor, access, missing);
  if (!isStale) return new AppError('FORBIDDEN', message, details);
  const advice = 'Your roles have changed since this token was issued. Fetch a new one.';
  return new AppError('FORBIDDEN', `${message} ${advice}`, { ...details, reason: 'STALE_TOKEN' });
}

export function requireAccount(caller: Caller): void {
  if (requireToken(caller).token !== 'account') {
    throw forbidden("This needs a user's account token. Fetch one with resource=<this API's URL>.");
  }
  if (caller.access.confinedTo) {
    const message = `A sign-in through an organization's identity provider reaches that organization alone. This needs the account's own credential.`;
    throw new AppError('FORBIDDEN', message, { requiredScopes: [], reason: 'CONFINED_SIGN_IN' });
  }
}

export function requireOperator(caller: Caller): void {
  requireToken(caller, [Scope.operator]);
  if (!caller.access.isOperator) {
    throw forbidden(`This needs an operator's token with ${Scope.operator}.`, [Scope.operator]);
  }
}

export function refuseSupportAccess(caller: Caller): void {
  if (requireToken(caller).supportAccessId !== undefined) {
    throw forbidden('Support access cannot change who has access to the organization.');
  }
}

export function refuseReadOnly({ access }: Caller): void {
  if (access.isReadOnly) throw forbidden('Viewing as a member allows no change.');
}

export function refuseGuests({ access }: Caller): void {
  if (access.isGuest) throw forbidden('This is not for guests.');
}

export function refuseDelegates({ actor }: Caller): void {
  if (actor?.delegate) throw forbidden('An API key or an outside app cannot do this.');
}
