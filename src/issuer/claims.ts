import { errors, type AccountClaims, type FindAccount } from 'oidc-provider';
import { IS_OF_OPEN_ORGANIZATION } from '../features/organizations/organization.entity.ts';
import { heldRoleIdsSql } from '../platform/auth/live-check-sql.ts';
import { splitScope } from '../platform/auth/permissions.ts';
import { claimsIn, readClaims } from '../platform/auth/token-claims.ts';
import { Scope } from '../platform/auth/token-names.ts';
import type { Platform } from '../platform/context.ts';
import type { Lookup } from '../platform/db/database.ts';
import type { Catalogue } from '../platform/feature.ts';
import { DELEGATE_JSON, type SignIn } from './storage/sign-ins.ts';

/** Which scope releases which claims. */
export const claimsByScope = (platform: Platform) => ({
  openid: ['sub', 'sid', 'auth_time', 'amr', ...claimsIn(platform, 'id').map(({ name }) => name)],
  profile: ['name'],
  email: ['email', 'email_verified'],
  [Scope.organizations]: ['organizations', 'organization_data'],
  [Scope.organizationRoles]: ['organization_roles'],
  [Scope.rfc0001]: ['organization_ids', 'organization_roles'],
});

export interface Account {
  id: string;
  name: string;
  email: string;
  emailVerified: boolean;
}

interface SignedIn extends Pick<SignIn, 'confinedTo' | 'delegate'> {
  account: Account;
}

export const ACCOUNT_JSON = `json_build_object(
  'id', users.id, 'name', users.name, 'email', email, 'emailVerified', email_verified
)`;

export function findAccountIn(platform: Platform): FindAccount {
  return async (_ctx, id, token) => {
    const found = await platform.database.acrossTenants.firstRow<SignedIn>(
      `SELECT ${ACCOUNT_JSON} AS account, confined_to AS "confinedTo", ${DELEGATE_JSON} AS delegate
       FROM users LEFT JOIN sign_ins s ON s.id = $2
       WHERE users.id = $1 AND suspended_at IS NULL AND s.id IS NOT DISTINCT FROM $2`,
      [id, token?.grantId],
    );
    if (!found && !token) throw new errors.AccessDenied('the account is no longer available');
    return (
      found && {
        accountId: id,
        claims: async (use, scope) => ({
          ...(await claimsOf(platform, found, use, scope)),
          // With the session's id, an outside app could sign its user out of ours.
          ...(use === 'id_token' &&
            !found.delegate &&
            token &&
            'sessionUid' in token && { sid: token.sessionUid }),
        }),
      }
    );
  };
}

/** oidc-provider leaves out whatever the scope does not release. */
export async function claimsOf(
  platform: Platform,
  { account, confinedTo, delegate }: SignedIn,
  use: string,
  scope: string,
): Promise<AccountClaims> {
  const scopes = splitScope(scope);
  const wantsStrings = scopes.includes(Scope.organizationRoles);
  const wantsRoles = wantsStrings || scopes.includes(Scope.rfc0001);
  const wantsData = use === 'userinfo' && scopes.includes(Scope.organizations);
  const all =
    wantsRoles || scopes.includes(Scope.organizations)
      ? await platform.database.lookUp(
          lookupsOf(platform)[wantsData ? 'everything' : wantsRoles ? 'roles' : 'ids'],
          account.id,
        )
      : [];
  const onlyId = delegate?.organizationId ?? confinedTo;
  const memberships = onlyId ? all.filter(({ id }) => id === onlyId) : all;
  const ids = memberships.map(({ id }) => id);
  return {
    ...(await readClaims(platform, 'id', {
      type: 'user',
      id: account.id,
      ...(delegate && { delegate }),
    })),
    sub: account.id,
    name: account.name,
    email: account.email,
    email_verified: account.emailVerified,
    organizations: ids,
    organization_data: wantsData ? memberships.map(({ data }) => data) : undefined,
    organization_ids: ids,
    organization_roles: wantsStrings
      ? memberships.flatMap(({ id, roles }) => roles.map((role) => `${id}:${role}`))
      : memberships.flatMap(({ id, roles }) =>
          roles.length > 0 ? { organization_id: id, roles } : [],
        ),
  };
}

interface Membership {
  id: string;
  roles: string[];
  data?: object;
}

interface Lists {
  ids: string[] | null;
  roles?: string[][];
  data?: object[];
}

const roleNames = (catalogue: Catalogue) => `ARRAY(
  SELECT DISTINCT name FROM roles WHERE id = ANY (${heldRoleIdsSql(catalogue)}) ORDER BY name
)`;

const ORGANIZATION_DATA = `(
  SELECT json_build_object('id', id, 'name', name, 'description', description)
  FROM organizations WHERE id = m.organization_id
)`;

/** A list for each column, because an object for each row takes PostgreSQL far longer. */
function membershipsWith(columns: { roles?: string; data?: string }): Lookup<string, Membership[]> {
  const lists = Object.entries({ ids: 'organization_id', ...columns }).map(
    ([name, sql]) => `json_agg(${sql} ORDER BY id) AS ${name}`,
  );
  const query = `SELECT ${lists.join()} FROM members m WHERE user_id = key::uuid AND ${IS_OF_OPEN_ORGANIZATION}`;
  return async (db, userIds) =>
    (await db.jsonForEach<Lists>(userIds, query)).map((found) =>
      (found?.ids ?? []).map((id, n) => ({
        id,
        roles: found?.roles?.[n] ?? [],
        data: found?.data?.[n],
      })),
    );
}

const lookups = new WeakMap<
  Catalogue,
  Record<'ids' | 'roles' | 'everything', Lookup<string, Membership[]>>
>();

/** Each reads no more than its claims need, because a user may be in a thousand organizations. */
function lookupsOf({ catalogue }: Platform) {
  const known = lookups.get(catalogue) ?? {
    ids: membershipsWith({}),
    roles: membershipsWith({ roles: roleNames(catalogue) }),
    everything: membershipsWith({ roles: roleNames(catalogue), data: ORGANIZATION_DATA }),
  };
  lookups.set(catalogue, known);
  return known;
}
