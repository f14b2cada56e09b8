import { InMemoryCache } from '@apollo/client';

/**
 * Make one for each token, and never share it. What a field holds depends on who asks: an
 * Organization's guarded fields are null under any token but its own.
 */
export const createCache = (): InMemoryCache =>
  new InMemoryCache({
    typePolicies: {
      // A shared client has one id in all of its organizations, and other roles in each.
      MachineClient: { keyFields: ['id', 'organizationId'], fields: { roles: { merge: false } } },
      // There is only one. It has the id of a User, so never key objects by their id alone.
      Viewer: {
        keyFields: [],
        fields: {
          invitations: { merge: false },
          deletedOrganizations: { merge: false },
          heldOrganizations: { merge: false },
          signIns: { merge: false },
          factors: { merge: false },
          identities: { merge: false },
        },
      },

      // These have no id, but a field that does as well.
      ApiResource: { keyFields: ['indicator'] },
      EventType: { keyFields: ['action'] },
      // A name is unique only within its API, so a permission stays inside its parent.
      Permission: { keyFields: false },
      // An operator can give one organization another number of seats.
      Plan: { keyFields: false },

      // These lists come whole, so a shorter one replaces the last without a warning.
      Organization: {
        fields: {
          roles: { merge: false },
          domains: { merge: false },
          ssoConnections: { merge: false },
        },
      },
      Member: { fields: { roles: { merge: false }, teams: { merge: false } } },
      Team: { fields: { roles: { merge: false } } },
      Project: { fields: { shares: { merge: false } } },
      Domain: { fields: { autoJoinRoles: { merge: false } } },
      SsoConnection: { fields: { roles: { merge: false } } },
      Directory: { fields: { roles: { merge: false } } },
      DirectoryGroup: { fields: { roles: { merge: false } } },
    },
  });
