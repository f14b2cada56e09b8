import type { Feature } from '../../src/platform/index.ts';
import * as events from './events.ts';
import * as permissions from './permissions.ts';
import * as tools from './tools.ts';
import { Widget } from './widget.entity.ts';
import { WidgetResolver } from './widget.resolver.ts';

export const widgets: Feature = {
  entities: [Widget],
  resolvers: [WidgetResolver],
  permissions: Object.values(permissions),
  events: Object.values(events),
  tools: Object.values(tools),
};
