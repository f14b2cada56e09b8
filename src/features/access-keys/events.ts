import { defineEvent } from '../../platform/index.ts';
import { manageClients } from '../clients/index.ts';

export const apiKeyCreated = defineEvent('api_key.created', manageClients);
export const apiKeyRevoked = defineEvent('api_key.revoked', manageClients);
