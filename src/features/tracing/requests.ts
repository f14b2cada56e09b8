import { context, SpanKind, trace, type Span } from '@opentelemetry/api';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { PROBES, routeOf } from '../../platform/index.ts';
import { contextFrom, markFailed, tracer } from './spans.ts';

export function traceRequests(server: FastifyInstance): void {
  server.addHook('onRequest', (request, reply, done) => {
    if (PROBES.includes(routeOf(request))) {
      done();
      return;
    }
    const { method, id, headers } = request;
    const parent = contextFrom(headers.traceparent);
    const attributes = { 'http.request.method': method, 'tenantry.request.id': id };
    const span = tracer.startSpan(method, { kind: SpanKind.SERVER, attributes }, parent);
    if (span.isRecording()) {
      request.log = request.log.child({ traceId: span.spanContext().traceId });
      // Unlike `onResponse`, this also comes when the caller hangs up.
      reply.raw.once('close', () => end(span, reply));
    }
    context.with(trace.setSpan(parent, span), done);
  });
}

function end(span: Span, { request, raw, statusCode }: FastifyReply): void {
  // Only now, because the issuer names its endpoint as it answers.
  const route = routeOf(request);
  span.updateName(`${request.method} ${route}`).setAttribute('http.route', route);
  if (raw.headersSent) span.setAttribute('http.response.status_code', statusCode);
  if (!raw.writableEnded) markFailed(span, 'aborted');
  else if (statusCode >= 500) markFailed(span, String(statusCode));
  span.end();
}
