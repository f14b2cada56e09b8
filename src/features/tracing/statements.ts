import { SpanKind, trace } from '@opentelemetry/api';
import type { Tracing } from '../../platform/index.ts';
import { maskSql } from './mask-sql.ts';
import { endAfter, tracer } from './spans.ts';

export const traceStatements: Tracing['traceStatements'] = (lease) => {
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
};
