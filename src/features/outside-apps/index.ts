import { optionalMigrations, type Feature } from '../../platform/index.ts';
import { delegates } from '../delegates/index.ts';
import { ConnectedAppFieldsResolver, ConnectedAppResolver } from './app.resolver.ts';
import { consentStep } from './consent.step.ts';
import * as events from './events.ts';
import { selfRegistration, unusedRegistrations } from './registration.ts';
import { appSettings } from './settings.ts';

export const outsideApps: Feature = {
  needs: { delegates },
  migrations: optionalMigrations.outsideApps,
  resolvers: [ConnectedAppResolver, ConnectedAppFieldsResolver],
  events: Object.values(events),
  settings: [appSettings],
  signInSteps: [consentStep],
  selfRegistrations: [selfRegistration],
  sweeps: [unusedRegistrations],
};

export { texts as outsideAppTexts } from './texts.ts';
