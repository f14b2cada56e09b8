import { defineEvent } from '../../platform/index.ts';
import { manageClients } from '../clients/index.ts';

export const appConnected = defineEvent('connected_app.connected', manageClients);
export const appDisconnected = defineEvent('connected_app.disconnected', manageClients);
