import { defineEvent, definePlatformEvent } from '../../platform/index.ts';
import { manageClients } from './permissions.ts';

export const machineClientCreated = defineEvent('machine_client.created', manageClients);
export const machineClientUpdated = defineEvent('machine_client.updated', manageClients);
export const machineClientRotated = defineEvent('machine_client.secret_rotated', manageClients);
export const machineClientDeleted = defineEvent('machine_client.deleted', manageClients);
export const machineClientSuspended = defineEvent('machine_client.suspended', manageClients);
export const machineClientReinstated = defineEvent('machine_client.reinstated', manageClients);
export const machineClientLinked = defineEvent('machine_client.linked', manageClients);
export const machineClientUnlinked = defineEvent('machine_client.unlinked', manageClients);

export const oauthClientCreated = definePlatformEvent('oauth_client.created');
export const oauthClientUpdated = definePlatformEvent('oauth_client.updated');
export const oauthClientRotated = definePlatformEvent('oauth_client.secret_rotated');
export const oauthClientDeleted = definePlatformEvent('oauth_client.deleted');
