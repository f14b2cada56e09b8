import { existsSync } from 'node:fs';
import type { Feature } from '../platform/feature.ts';
import { readTextFile } from '../platform/runtime/text-file.ts';
import { coreSettings } from '../platform/settings/core-settings.ts';
import { warningsAbout } from '../platform/settings/warnings.ts';
import { parseEnvFile } from '../platform/settings/env-file.ts';
import { misspeltAmong } from '../platform/settings/misspelt.ts';
import { parseConfig, type Config } from '../platform/settings/parse-config.ts';
import { TRACE_ENDPOINTS } from '../platform/settings/traces.ts';

/** The settings from the environment, and under them those from ./.env. */
export async function readConfig(features: Feature[]): Promise<Config> {
  const text = existsSync('.env') ? await readTextFile('.env') : '';
  const { environment, values, warnings } = parseEnvFile(text, process.env);
  const declared = features.flatMap(({ settings = [] }) => settings);
  const known = [...[coreSettings, ...declared].flatMap(({ names }) => names), ...TRACE_ENDPOINTS];
  warnings.push(...misspeltAmong(environment, values, known));
  // Ahead of validation, because a value that was cut or a misspelt name may be why that fails.
  for (const warning of warnings) console.warn(warning);
  const config = parseConfig(environment, declared);
  for (const warning of warningsAbout(config)) console.warn(warning);
  // Apollo, Koa and plugins read this for themselves, and know one spelling.
  if (config.NODE_ENV) process.env.NODE_ENV = config.NODE_ENV;
  // So does OpenTelemetry's SDK with these.
  for (const [name, value] of Object.entries(environment)) {
    if (name.startsWith('OTEL_')) process.env[name] = value;
  }
  return config;
}
