import 'reflect-metadata';
import * as featureList from './features/index.ts';
import type { Feature } from './platform/feature.ts';
import type { Logger } from './platform/runtime/logger.ts';
import type { Teardown } from './platform/runtime/teardown.ts';
import type { Config } from './platform/settings/parse-config.ts';
import { defineApp } from './server/define-app.ts';
import { openApp as open } from './server/open-app.ts';

export const app = defineApp({ features: featureList });

// For an entry point or a test that opens this app by itself.

export { serveApp } from './server/serve-app.ts';

export const { features } = app;

export interface AppOptions {
  features?: Feature[];
  logger?: Logger;
}

export const openApp = (config: Config, teardown: Teardown, options: AppOptions = {}) =>
  open(config, teardown, { ...options, features: options.features ?? features });
