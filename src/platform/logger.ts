import { pino, type DestinationStream, type Logger } from 'pino';
import type { Config } from '../config.ts';

export type { Logger };

export function createLogger(config: Config, destination?: DestinationStream): Logger {
  return pino({ level: config.LOG_LEVEL, serializers: { err: describeError } }, destination);
}

/** An allow-list, because errors carry query parameters, request bodies and tokens. */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return { message: String(error) };
  return {
    type: error.name,
    message: error.message,
    code: 'code' in error ? error.code : undefined,
    stack: error.stack,
    cause: error.cause === undefined ? undefined : describeError(error.cause),
  };
}
