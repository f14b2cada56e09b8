import type { Feature } from '../../platform/index.ts';
import * as events from './events.ts';
import { exportRoute } from './export.route.ts';
import { exportSettings } from './settings.ts';

export const dataExport: Feature = {
  routes: [exportRoute],
  events: Object.values(events),
  settings: [exportSettings],
};
