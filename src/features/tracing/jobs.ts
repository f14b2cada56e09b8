import { context, propagation, SpanKind } from '@opentelemetry/api';
import type { Job as StoredJob } from 'graphile-worker';
import { contextFrom, endAfter, tracer } from './spans.ts';

/** One of graphile-worker's flags: the payload stays as it is, and an untraced worker ignores it. */
const FLAG = 'traceparent:';

export function jobFlags(): string[] | undefined {
  const carrier: { traceparent?: string } = {};
  propagation.inject(context.active(), carrier);
  return carrier.traceparent ? [FLAG + carrier.traceparent] : undefined;
}

export function traceJob(job: StoredJob, run: () => Promise<void>): Promise<void> {
  const flag = Object.keys(job.flags ?? {}).find((name) => name.startsWith(FLAG));
  const attributes = { 'tenantry.job.id': job.id, 'tenantry.job.attempt': job.attempts };
  return tracer.startActiveSpan(
    `job ${job.task_identifier}`,
    { kind: SpanKind.CONSUMER, attributes },
    contextFrom(flag?.slice(FLAG.length)),
    (span) => endAfter(span, run),
  );
}
