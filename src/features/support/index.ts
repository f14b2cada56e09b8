import { optionalMigrations, type Feature } from '../../platform/index.ts';
import * as events from './events.ts';
import { supportGrants } from './support-grants.ts';
import { SupportResolver } from './support.resolver.ts';

export const support: Feature = {
  migrations: optionalMigrations.support,
  resolvers: [SupportResolver],
  supportGrants: [supportGrants],
  events: Object.values(events),
};
