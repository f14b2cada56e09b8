import { resolve } from 'node:path';
import { SetupError } from '../errors.ts';
import { HOUR } from '../runtime/seconds.ts';
import { coreSettings } from './core-settings.ts';
import type { Environment, Settings } from './settings.ts';
import { tracesUrlOf } from './traces.ts';
import { isLoopback } from './urls.ts';

export type Config = ReturnType<typeof parseConfig>;

/** Validates the environment, and reports everything that is wrong with it in one error. */
export function parseConfig(environment: Environment, ofFeatures: Settings[]) {
  const given = withoutBlanks(environment);
  const core = coreSettings.parse(given);
  const others = [...new Set(ofFeatures)].map((settings) => ({
    settings,
    ...settings.parse(given),
  }));
  const problems = [core, ...others].flatMap(({ problems }) => problems);
  if (!core.values || problems.length > 0) {
    throw new SetupError('The settings are not valid:', problems);
  }

  const { NODE_ENV, HOST, PORT, DATA_DIR, REFRESH_TOKEN_TTL } = core.values;
  const PUBLIC_URL = core.values.PUBLIC_URL ?? `http://localhost:${PORT}`;
  return {
    ...core.values,
    PUBLIC_URL,
    DATA_DIR: resolve(DATA_DIR),
    SIGN_IN_TTL: core.values.SIGN_IN_TTL ?? Math.max(90 * 24 * HOUR, REFRESH_TOKEN_TTL),
    issuerUrl: `${PUBLIC_URL}/oidc`,
    graphqlUrl: `${PUBLIC_URL}/graphql`,
    tracesUrl: tracesUrlOf(given),
    /** Gates demo data, mailbox and playground, so one forgotten setting cannot publish them. */
    isLocalDevelopment:
      NODE_ENV !== 'production' && isLoopback(HOST) && isLoopback(new URL(PUBLIC_URL).hostname),
    /** The features' own settings. Read them with `theirSettings.of(platform)`. */
    declared: new Map<object, object>(
      others.map(({ settings, values = {} }) => [settings, values]),
    ),
  };
}

/** A stray space must not turn "production " into development. */
function withoutBlanks(environment: Environment): Environment {
  const trimmed = Object.entries(environment).map(
    ([name, value]) => [name, value?.trim()] as const,
  );
  return Object.fromEntries(trimmed.filter(([, value]) => value));
}
