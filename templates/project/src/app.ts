import { defineApp } from 'tenantry/app';
import * as features from './features/index.ts';

// Texts, template roles, demo data and query limits go here too: see docs/app.md in the package.
export const app = defineApp({
  features,
  migrations: new URL('../migrations/', import.meta.url),
  brand: { name: 'Acme' },
});
