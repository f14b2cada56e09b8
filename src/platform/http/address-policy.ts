import { lookup, type LookupAddress } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';

// A tenant chooses the URL and we make the request, so it must never lead into our own network.

const NOT_PUBLIC = 'must be a public HTTPS address';

/** Public addresses over HTTPS. With the development setting, also loopback, over HTTP too. */
export function isAllowedAddress(
  address: string,
  protocol: string,
  allowLoopback: boolean,
): boolean {
  const parsed = ipaddr.process(address);
  if (parsed.range() === 'loopback') return allowLoopback;
  // The library calls unassigned IPv6 space unicast too. Only 2000::/3 is global.
  const isGlobal = parsed.kind() === 'ipv4' || parsed.match(ipaddr.parseCIDR('2000::/3'));
  return protocol === 'https:' && isGlobal && parsed.range() === 'unicast';
}

/** What can be said before connecting. A name is judged by `guardedLookup`, on each connection. */
export function urlProblem(text: string, allowLoopback: boolean): string | undefined {
  const url = URL.parse(text);
  if (!url || !['https:', 'http:'].includes(url.protocol)) return NOT_PUBLIC;
  if (url.username || url.password) return 'must not contain credentials';
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const address = /(^|\.)localhost\.?$/.test(host) ? '127.0.0.1' : host;
  const isAllowed = isIP(address)
    ? isAllowedAddress(address, url.protocol, allowLoopback)
    : url.protocol === 'https:';
  return isAllowed ? undefined : NOT_PUBLIC;
}

export type Resolve = (
  hostname: string,
  options: { all: true },
  done: (error: Error | null, addresses: LookupAddress[]) => void,
) => void;

/** The socket connects to the very addresses that were judged, so DNS cannot answer twice. */
export function guardedLookup(
  protocol: string,
  allowLoopback: boolean,
  resolve: Resolve = lookup,
): LookupFunction {
  return (hostname, options, done) => {
    resolve(hostname, { all: true }, (error, addresses) => {
      const isAllowed = ({ address }: LookupAddress) =>
        isAllowedAddress(address, protocol, allowLoopback);
      // One message for both, or it would tell which internal names exist.
      if (error || !addresses[0] || !addresses.every(isAllowed)) {
        done(new Error(`${hostname} does not resolve to a public address`), []);
      } else if (options.all) done(null, addresses);
      else done(null, addresses[0].address, addresses[0].family);
    });
  };
}
