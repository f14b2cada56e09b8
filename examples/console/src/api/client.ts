import { createApolloClient, type AccessEnd } from 'tenantry-client/apollo';
import { session } from './session.ts';

export { refetchAll } from 'tenantry-client/apollo';

/** A client for one organization, or without an id for the account. Each has its own cache. */
export const createClient = (organizationId?: string, onAccessEnded?: (why: AccessEnd) => void) =>
  createApolloClient(session, { organizationId, onAccessEnded });

export const accountClient = createClient();
