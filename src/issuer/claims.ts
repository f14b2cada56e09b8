import { errors, type AccountClaims, type FindAccount } from 'oidc-provider';
import { splitScope } from '../platform/auth/permissions.ts';
import { Scope } from '../platform/auth/token-names.ts';
import type { Db } from '../platform/db/db.ts';

/** Which scope releases which claims. */
export const CLAIMS = {
  openid: ['sub'],
  profile: ['name'],
  email: ['email', 'email_verified'],
  [Scope.organizations]: ['organizations', 'organization_data'],
  [Scope.organizationRoles]: ['organization_roles'],
  [Scope.rfc0001]: ['organization_ids', 'organization_roles'],
};

export interface Account {
  id: string;
  name: string;
  email: string;
  emailVerified: boolean;
}

export const ACCOUNT_JSON = `json_build_object(
  'id', users.id, 'name', users.name, 'email', email, 'emailVerified', email_verified
)`;

export function findAccountIn(db: Db): FindAccount {
  return async (_ctx, id, token) => {
    const found = await db.firstRow<{ account: Account }>(
      `SELECT ${ACCOUNT_JSON} AS account FROM users WHERE id = $1 AND suspended_at IS NULL`,
      [id],
    );
    if (!found && !token) throw new errors.AccessDenied('the account is no longer available');
    return (
      found && { accountId: id, claims: (use, scope) => claimsOf(db, found.account, use, scope) }
    );
  };
}

/** oidc-provider leaves out whatever the scope does not release. */
export async function claimsOf(
  db: Db,
  account: Account,
  use: string,
  scope: string,
): Promise<AccountClaims> {
  const scopes = splitScope(scope);
  const wantsStrings = scopes.includes(Scope.organizationRoles);
  const wantsRoles = wantsStrings || scopes.includes(Scope.rfc0001);
  const wantsData = use === 'userinfo' && scopes.includes(Scope.organizations);
  const memberships =
    wantsRoles || scopes.includes(Scope.organizations)
      ? await readMemberships(db, account.id, { wantsRoles, wantsData })
      : [];
  return {
    sub: account.id,
    name: account.name,
    email: account.email,
    email_verified: account.emailVerified,
    organizations: memberships.map(({ id }) => id),
    organization_data: wantsData ? memberships.map(({ data }) => data) : undefined,
    organization_ids: memberships.map(({ id }) => id),
    organization_roles: wantsStrings
      ? memberships.flatMap(({ id, roles }) => roles.map((role) => `${id}:${role}`))
      : memberships.flatMap(({ id, roles }) =>
          roles.length > 0 ? { organization_id: id, roles } : [],
        ),
  };
}

function readMemberships(
  db: Db,
  userId: string,
  wants: { wantsRoles: boolean; wantsData: boolean },
) {
  return db.rows<{ id: string; roles: string[]; data: object | null }>(
    `SELECT organization_id AS id,
       to_json(ARRAY(
         SELECT DISTINCT name FROM roles WHERE $2 AND id = ANY (ARRAY(
           SELECT role_id FROM member_roles
           WHERE organization_id = m.organization_id AND member_id = m.id
         )) ORDER BY name
       )) AS roles,
       (SELECT json_build_object('id', id, 'name', name, 'description', description)
        FROM organizations WHERE $3 AND id = m.organization_id) AS data
     FROM members m WHERE user_id = $1 ORDER BY m.id`,
    [userId, wants.wantsRoles, wants.wantsData],
  );
}
