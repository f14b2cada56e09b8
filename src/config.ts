import 'reflect-metadata';
import * as featureList from './features/index.ts';
import type { Feature } from './platform/feature.ts';
import { parseConfig, type Config } from './platform/settings/parse-config.ts';
import type { Environment } from './platform/settings/settings.ts';

export type { Config, Environment };

/** The settings of the core (platform/settings/core-settings.ts), and those that features declare. */
export function loadConfig(
  environment: Environment,
  features: Feature[] = Object.values(featureList),
): Config {
  return parseConfig(
    environment,
    features.flatMap(({ settings = [] }) => settings),
  );
}
