import type { Feature } from '../../platform/index.ts';

export const tracing: Feature = {
  libraries: [
    '@opentelemetry/api',
    '@opentelemetry/core',
    '@opentelemetry/exporter-trace-otlp-proto',
    '@opentelemetry/resources',
    '@opentelemetry/sdk-trace-node',
  ],
  startTracing: async (setup) => (await import('./start-tracing.ts')).startTracing(setup),
};
