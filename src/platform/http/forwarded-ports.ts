import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';

/**
 * Leaves bare addresses in X-Forwarded-For. Proxies also write `203.0.113.7:51234`, `[2001:db8::1]`
 * or `for="[2001:db8::1]:51234"`, which would not count for a client or for a trusted proxy.
 */
export function dropForwardedPorts({ headers }: IncomingMessage): void {
  const hops = headers['x-forwarded-for'];
  if (typeof hops === 'string') headers['x-forwarded-for'] = hops.split(',').map(addressIn).join();
}

function addressIn(hop: string): string {
  const node = hop.trim().replace(/^(?:for=)?"?([^";]*).*/i, '$1');
  const forms = [node, /^\[(.+)\](:\d+)?$/.exec(node)?.[1], node.replace(/:\d+$/, '')];
  // The zone of a link-local address names one of the proxy's own interfaces.
  return forms.find((form) => form && isIP(form))?.replace(/%.*/, '') ?? hop;
}
