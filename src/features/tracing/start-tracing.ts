import { diag, DiagLogLevel } from '@opentelemetry/api';
import { setGlobalErrorHandler } from '@opentelemetry/core';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-proto';
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from '@opentelemetry/resources';
import { BatchSpanProcessor, NodeTracerProvider } from '@opentelemetry/sdk-trace-node';
import type { Tracing, TracingSetup } from '../../platform/index.ts';
import { jobFlags, traceJob } from './jobs.ts';
import { traceOperations } from './operations.ts';
import { traceRequests } from './requests.ts';
import { traceStatements } from './statements.ts';

const WARN_EVERY_MS = 60_000;

/** Registers the SDK for the whole process, so that a fork's own spans are sent too. */
export function startTracing({ url, logger, teardown }: TracingSetup): Tracing {
  const warnOfLoss = seldom((err: unknown) => logger.warn({ err }, 'traces were not sent'));
  setGlobalErrorHandler(warnOfLoss);
  const warn = seldom((message: string) => logger.warn(`tracing: ${message}`));
  diag.setLogger({ error: warn, warn, info: warn, debug: warn, verbose: warn }, DiagLogLevel.WARN);

  const provider = new NodeTracerProvider({
    resource: defaultResource()
      .merge(resourceFromAttributes({ 'service.name': 'tenantry' }))
      .merge(detectResources({ detectors: [envDetector] })),
    spanProcessors: [new BatchSpanProcessor(new OTLPTraceExporter({ url }))],
  });
  provider.register();
  // The exporter's time-out bounds this wait.
  teardown.add(() => provider.shutdown().catch(warnOfLoss));
  return { traceRequests, traceOperations, traceStatements, jobFlags, traceJob };
}

/** A collector that is down fails every batch. */
function seldom<Given>(warn: (given: Given) => void): (given: Given) => void {
  let quietUntil = 0;
  return (given) => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + WARN_EVERY_MS;
    warn(given);
  };
}
