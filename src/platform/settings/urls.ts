import ipaddr from 'ipaddr.js';

export const ENCODE_PASSWORD = 'percent-encode / # ? and % in its password, as %2F %23 %3F and %25';

/** Whether an @ comes after what reads as `host:port`, which may then be `user:password`. */
export const mayCutPassword = (url: string) => /^[^/]*\/\/[^/?#]*:[^/?#]*[/?#].*@/.test(url);

/** `smtp://user:12/34@host` is a valid URL, of the host `user`. Its @ is where none belongs. */
export function cutsPassword(url: string): boolean {
  if (!mayCutPassword(url)) return false;
  const { protocol, pathname, searchParams, hash } = new URL(url);
  const hasEmptyPort = /^[^/]*\/\/[^/?#]*:[/?#]/.test(url);
  // A web address may have an @ anywhere, and a database may have one in its name.
  if (protocol.startsWith('http')) return hasEmptyPort;
  const isInPath = (protocol.startsWith('postgres') ? /@.*[/:]/ : /@/).test(pathname);
  return isInPath || [hash, ...searchParams.keys()].some((part) => part.includes('@'));
}

export function hasStrayPercent(url: string): boolean {
  const { username, password } = new URL(url);
  try {
    decodeURIComponent(`${username}:${password}`);
    return false;
  } catch {
    return true;
  }
}

/** libpq lets `user@/db?host=/run/postgresql` go without a host. URLs need one, and `?host=` wins. */
export function withPlaceholderHost(url: string): string {
  if (URL.canParse(url) || !/[?&]host=/.test(url)) return url;
  return url.replace(/^[^/]*\/\/([^/?#]*@)?(?=(:\d+)?[/?])/, '$&localhost');
}

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[|\]$/g, '');
  if (address === 'localhost') return true;
  return ipaddr.isValid(address) && ipaddr.process(address).range() === 'loopback';
}
