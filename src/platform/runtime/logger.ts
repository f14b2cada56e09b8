import { pino, type DestinationStream, type Logger } from 'pino';
import { readableLog } from './readable-log.ts';

export type { Logger };

/** Writes JSON, except to a terminal outside production. */
export function createLogger(
  config: { LOG_LEVEL: string; NODE_ENV?: string },
  destination?: DestinationStream,
): Logger {
  if (process.stdout.isTTY && config.NODE_ENV !== 'production') destination ??= readableLog();
  return pino({ level: config.LOG_LEVEL, serializers: { err: describeError } }, destination);
}

/** An allow-list, because errors carry query parameters, request bodies and tokens. */
function describeError(error: unknown, causesLeft = 5): unknown {
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    type: error.name,
    message: error.message,
    code: 'code' in error ? error.code : undefined,
    stack: error.stack,
    // Counted, because causes can form a circle.
    cause:
      error.cause === undefined || causesLeft === 0
        ? undefined
        : describeError(error.cause, causesLeft - 1),
  };
}
