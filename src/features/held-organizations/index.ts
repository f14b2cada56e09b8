import type { Feature } from '../../platform/index.ts';
import * as events from './events.ts';
import { holdPage } from './hold.page.ts';
import { HoldResolver } from './hold.resolver.ts';
import { holdFounded, leaveDeleted, refuseWhileHeld } from './hold.service.ts';

export const heldOrganizations: Feature = {
  resolvers: [HoldResolver],
  events: Object.values(events),
  pages: [holdPage],
  afterAccountTakeover: [holdFounded, leaveDeleted],
  beforeAccountDeletion: [refuseWhileHeld],
};
