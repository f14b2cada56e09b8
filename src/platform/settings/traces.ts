import { url } from './rules.ts';
import type { Environment } from './settings.ts';
import { isOn } from './spellings.ts';

// The OTEL_* settings that decide whether the SDK is loaded. It reads the others for itself.

export const TRACE_ENDPOINTS = [
  'OTEL_EXPORTER_OTLP_ENDPOINT',
  'OTEL_EXPORTER_OTLP_TRACES_ENDPOINT',
];

/** Where traces go, if they are on. */
export function tracesUrlOf(given: Environment): string | undefined {
  if (isSwitchedOff(given)) return undefined;
  const base = given.OTEL_EXPORTER_OTLP_ENDPOINT?.replace(/\/$/, '');
  return given.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT ?? (base && `${base}/v1/traces`);
}

/** The SDK would ignore each of these mistakes, and no trace would arrive. */
export function problemsWithTraces(given: Environment): string[] {
  if (isSwitchedOff(given)) return [];
  if ((given.OTEL_TRACES_EXPORTER ?? 'otlp').toLowerCase() !== 'otlp') {
    return ['OTEL_TRACES_EXPORTER must be otlp or none'];
  }
  const [endpoint, protocol] = [nameInForce(given, 'ENDPOINT'), nameInForce(given, 'PROTOCOL')];
  if (!given[endpoint]) return [];
  if ((given[protocol] ?? 'http/protobuf').toLowerCase() !== 'http/protobuf') {
    return [`${protocol} must be http/protobuf, which collectors usually take on port 4318`];
  }
  const { error } = url('http:', 'https:').safeParse(given[endpoint]);
  return error?.issues.map(({ message }) => `${endpoint} ${message}`) ?? [];
}

const isSwitchedOff = (given: Environment) =>
  isOn(given.OTEL_SDK_DISABLED) || given.OTEL_TRACES_EXPORTER?.toLowerCase() === 'none';

function nameInForce(given: Environment, ending: string): string {
  const forTraces = `OTEL_EXPORTER_OTLP_TRACES_${ending}`;
  return given[forTraces] ? forTraces : `OTEL_EXPORTER_OTLP_${ending}`;
}
