import { undoable, type Feature } from '../../platform/index.ts';
import { holdIfRestored, holdRestored } from './deleted.ts';
import * as events from './events.ts';
import { holdPage } from './hold.page.ts';
import { HoldResolver } from './hold.resolver.ts';
import { holdFounded, refuseWhileHeld } from './hold.service.ts';

export const heldOrganizations: Feature = {
  resolvers: [HoldResolver],
  events: Object.values(events),
  pages: [holdPage],
  afterAccountTakeover: [holdFounded, holdIfRestored],
  afterOrganizationRestore: [holdRestored],
  beforeAccountDeletion: [undoable(refuseWhileHeld)],
};
