// tenantry/app: making an app, and its command line. docs/app.md describes it.

import 'reflect-metadata';

export type { QueryLimits } from '../platform/graphql-server/limits/query-cost.ts';
export type { Teardown } from '../platform/runtime/teardown.ts';
export { defineApp, type App, type AppDefinition } from '../server/define-app.ts';
export { serveApp } from '../server/serve-app.ts';
export { runCli, untilStopped, withApp } from './project-app.ts';
export type { Command } from './with-app.ts';
