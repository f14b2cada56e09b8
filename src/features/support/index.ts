import type { Feature } from '../../platform/feature.ts';
import * as events from './events.ts';
import { SupportResolver } from './support.resolver.ts';

export const support: Feature = {
  resolvers: [SupportResolver],
  events: Object.values(events),
};
