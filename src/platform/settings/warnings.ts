import type { Config } from './parse-config.ts';

/** Values that are accepted, but are probably not what was meant. */
export function warningsAbout({ NODE_ENV = 'development', TRUST_PROXY = [] }: Config): string[] {
  const warnings = [];
  if (!['development', 'test', 'production'].includes(NODE_ENV)) {
    warnings.push(
      `Warning: NODE_ENV is "${NODE_ENV}", which runs as development. Did you mean production?`,
    );
  }
  if (TRUST_PROXY.some((entry) => /^\d+$/.test(entry))) {
    warnings.push("Warning: TRUST_PROXY takes the proxy's address, not a number of proxies.");
  }
  return warnings;
}
