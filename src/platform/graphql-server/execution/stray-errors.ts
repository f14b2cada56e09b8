import type { EventEmitter } from 'node:events';
import type { FastifyInstance } from 'fastify';
import { withErrorLog, workScope, type ErrorLog } from '../../db/work-scope.ts';
import type { Logger } from '../../runtime/logger.ts';
import { operationScope } from './operation-scope.ts';

/** The log of the request or job that the running code belongs to, if it belongs to one. */
const ownLog = () => operationScope.getStore()?.request?.log ?? workScope.getStore()?.log;

/**
 * Node ends the process over a promise that nobody awaits, or a callback that throws. One tenant's
 * request or job must not do that to the others, so its errors are only logged. Nothing is left half
 * done by that: changes are made in transactions. An exception that belongs to neither has cut short
 * something that all share, and calls `onFatal`.
 */
export function watchStrayErrors(logger: Logger, onFatal: () => void): void {
  const report = (err: unknown) => (ownLog() ?? logger).error({ err }, 'nothing caught this error');
  // Never fatal. Requests share promises, so Node cannot always tell whose one is, and a rejection
  // cuts no other code short.
  process.on('unhandledRejection', report);
  process.on('uncaughtException', (err) => {
    if (ownLog()) {
      report(err);
      return;
    }
    logger.fatal(
      { err },
      'nothing caught this error outside any request or job, so the process stops',
    );
    onFatal();
  });

  const { queueMicrotask } = globalThis;
  globalThis.queueMicrotask = (callback) => queueMicrotask(() => throwingLater(callback));
}

/** Node leaves the scope of a microtask or a listener before it reports the exception. A tick keeps it. */
function throwingLater<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    process.nextTick(() => {
      throw error;
    });
    return undefined;
  }
}

/** Makes all that a request or a WebSocket sets off belong to it, on whichever route. */
export function markRequests(server: FastifyInstance): void {
  server.addHook('onRequest', ({ raw, log }, reply, done) => {
    markEvents(raw, log);
    markEvents(reply.raw, log);
    withErrorLog(log, done);
  });
  markEvents(server.server, server.log);
  server.server.on('upgrade', (_request, socket) => markEvents(socket, server.log));
}

/** A listener runs as part of whatever emits the event, which for these is the network. */
function markEvents(emitter: EventEmitter, log: ErrorLog): void {
  const emit = emitter.emit.bind(emitter);
  emitter.emit = (...event) =>
    emitter.listenerCount(event[0]) === 0
      ? emit(...event)
      : withErrorLog(log, () => throwingLater(() => emit(...event)) ?? true);
}
