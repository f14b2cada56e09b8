// First, so that the features are loaded in their own order, whatever else a test imports.
import '../../src/app.ts';

export { APP_SECRET, startApp, useApp } from '../../testing/app.ts';
