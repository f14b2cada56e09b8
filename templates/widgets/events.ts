import { defineEvent } from '../../src/platform/index.ts';
import { readWidgets } from './permissions.ts';

export const widgetCreated = defineEvent('widget.created', readWidgets);
export const widgetUpdated = defineEvent('widget.updated', readWidgets);
export const widgetDeleted = defineEvent('widget.deleted', readWidgets);
