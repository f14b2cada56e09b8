import { defineEvent } from '../../platform/index.ts';
import { manageSecurity } from '../organizations/index.ts';

export const connectionCreated = defineEvent('sso_connection.created', manageSecurity);
export const connectionUpdated = defineEvent('sso_connection.updated', manageSecurity);
export const connectionDeleted = defineEvent('sso_connection.deleted', manageSecurity);
export const userUnlinked = defineEvent('sso_connection.user_unlinked', manageSecurity);
export const userLinked = defineEvent('sso_connection.user_linked', manageSecurity);
export const signedIn = defineEvent('sso_connection.signed_in', manageSecurity);
export const signInFailed = defineEvent('sso_connection.sign_in_failed', manageSecurity);
