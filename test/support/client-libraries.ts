import { decodeJwt } from 'jose';
import { ORG_1, ORG_2 } from './fixtures.ts';

export const ACCESS_QUERY = '{ organization { id viewerPermissions } }';

export const scopesOf = (token) => decodeJwt(token).scope.split(' ');

export const statusWith = async (app, token) => (await app.api(token).attempt(ACCESS_QUERY)).status;

/**
 * The demo user is an admin of the first organization and a member of the second. Goes back and
 * forth, so that a scope which is carried over from one token to the next shows.
 */
export async function expectEachRole(app, tokenFor) {
  for (const id of [ORG_1, ORG_2, ORG_1, ORG_2]) {
    const token = await tokenFor(id);
    const { organization } = await app.api(token).request(ACCESS_QUERY);
    expect(organization.id).toBe(id);
    // `viewerPermissions` is what the roles hold, whatever the token's scope.
    expect(scopesOf(token).toSorted()).toEqual(organization.viewerPermissions.toSorted());
    expect(scopesOf(token).includes('write:logs')).toBe(id === ORG_1);
  }
}
