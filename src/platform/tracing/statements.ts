import { SpanKind, trace } from '@opentelemetry/api';
import type { Lease } from '../db/lease.ts';
import { maskSql } from './mask-sql.ts';
import { endAfter, tracer } from './spans.ts';

export function traceStatements(lease: Lease): void {
  const send = lease.send.bind(lease);
  lease.send = (statement, asTenant) => {
    // Polling has no span, and a timer that outlives its request has one that has ended.
    if (!trace.getActiveSpan()?.isRecording()) return send(statement, asTenant);
    const text = maskSql(statement.text);
    const span = tracer.startSpan(/[a-z]+/i.exec(text)?.[0].toUpperCase() ?? 'SQL', {
      kind: SpanKind.CLIENT,
      attributes: { 'db.system.name': 'postgresql', 'db.query.text': text },
    });
    return endAfter(span, () => send(statement, asTenant));
  };
}
