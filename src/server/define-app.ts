import 'reflect-metadata';
import { brand } from '../brand.ts';
import { issuer } from '../issuer/index.ts';
import type { Feature, TemplateRole } from '../platform/feature.ts';
import { setQueryLimits, type QueryLimits } from '../platform/graphql-server/limits/query-cost.ts';
import { chooseTexts, type TextChoices } from '../platform/pages/languages.ts';
import { overridden, type Overrides } from '../platform/runtime/overrides.ts';
import { platformParts } from '../platform/startup/platform-parts.ts';

/** All that an app chooses in code. docs/app.md has an example of each. */
export interface AppDefinition extends TextChoices {
  /** By name, as `import * as features` gives them. Their hooks run in the order of these names. */
  features: Record<string, Feature>;
  /** The folder of the project's own migrations. */
  migrations?: URL;
  brand?: Overrides<typeof brand>;
  templateRoles?: TemplateRole[];
  /** In the import format. An empty development database gets it after our demo data. */
  demoTenants?: object;
  queryLimits?: Partial<QueryLimits>;
}

export interface App {
  features: Feature[];
}

/** Call it once. The brand, the texts and the query limits hold for the whole process. */
export function defineApp(definition: AppDefinition): App {
  const { migrations, templateRoles, demoTenants } = definition;
  Object.assign(brand, overridden(brand, definition.brand, 'brand'));
  chooseTexts(definition);
  setQueryLimits(definition.queryLimits);
  const choices: Feature = {
    migrationFolders: migrations && [migrations],
    templateRoles,
    demoTenants: demoTenants && [demoTenants],
  };
  return { features: [platformParts, issuer, ...inOrderOfNames(definition.features), choices] };
}

/** So that the order of the lines in a list cannot change what its features do together. */
function inOrderOfNames(features: Record<string, Feature>): Feature[] {
  return Object.entries(features)
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([, feature]) => feature);
}
