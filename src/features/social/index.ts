import { optionalMigrations, type Feature } from '../../platform/index.ts';
import * as events from './events.ts';
import { IdentityResolver } from './identity.resolver.ts';
import { dropIdentities, identityData } from './identity.service.ts';
import { providers } from './providers.ts';
import { socialSettings } from './settings.ts';
import { callbackRoute, methodOf } from './sign-in.method.ts';

export const social: Feature = {
  migrations: optionalMigrations.social,
  libraries: ['openid-client'],
  resolvers: [IdentityResolver],
  events: Object.values(events),
  settings: [socialSettings],
  signInMethods: providers.map(methodOf),
  routes: providers.map(callbackRoute),
  afterAccountTakeover: [dropIdentities],
  personalData: [identityData],
};

export { texts as socialTexts } from './texts.ts';
