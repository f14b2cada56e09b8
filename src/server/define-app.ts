import 'reflect-metadata';
import { brand } from '../brand.ts';
import * as core from '../features/core.ts';
import { issuer } from '../issuer/index.ts';
import { SetupError } from '../platform/errors.ts';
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
  const { features, migrations, templateRoles, demoTenants, ...forProcess } = definition;
  const { brand: look, texts, languages, queryLimits, ...unknown } = forProcess;
  // The build does not check types, and a misspelt name would leave our default in place.
  const [misspelt] = Object.keys(unknown);
  if (misspelt) throw new SetupError(`defineApp has no option "${misspelt}".`);
  assertHasCore(Object.values(features));

  Object.assign(brand, overridden(brand, look, 'brand'));
  chooseTexts({ texts, languages });
  setQueryLimits(queryLimits);
  const choices: Feature = {
    migrationFolders: migrations && [migrations],
    templateRoles,
    demoTenants: demoTenants && [demoTenants],
  };
  return { features: [platformParts, issuer, ...inOrderOfNames(features), choices] };
}

/** A line of the list wins over a name from `export *`, and nothing else would report that. */
function assertHasCore(features: Feature[]): void {
  const missing = Object.entries(core).flatMap(([name, it]) => (features.includes(it) ? [] : name));
  if (missing.length === 0) return;
  throw new SetupError(
    `The list of features lacks the core's ${missing.join(', ')}. List the core, and give your own features other names.`,
  );
}

/** So that the order of the lines in a list cannot change what its features do together. */
function inOrderOfNames(features: Record<string, Feature>): Feature[] {
  return Object.entries(features)
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([, feature]) => feature);
}
