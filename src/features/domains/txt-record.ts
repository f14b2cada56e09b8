import { lookup, Resolver } from 'node:dns/promises';
import { isIP } from 'node:net';
import type { Platform } from '../../platform/index.ts';
import type { Domain } from './domain.entity.ts';
import { domainSettings } from './settings.ts';

const TIME_LIMIT_MS = 3_000;

/** Why the domain's TXT record does not prove it. Nothing, if it does. */
export async function txtProblem(platform: Platform, { txtName, txtValue }: Domain) {
  const resolver = new Resolver({ timeout: TIME_LIMIT_MS / 3, tries: 2 });
  const timer = setTimeout(() => resolver.cancel(), TIME_LIMIT_MS);
  try {
    const servers = domainSettings.of(platform).DNS_SERVERS;
    if (servers) resolver.setServers(await Promise.all(servers.map(withAddress)));
    // RFC 1035 section 3.3.14: one value can come in several strings.
    const values = (await resolver.resolveTxt(txtName)).map((strings) => strings.join('').trim());
    return values.includes(txtValue) ? null : `No TXT record at ${txtName} has the value.`;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    return syscall === 'queryTxt' && (code === 'ENOTFOUND' || code === 'ENODATA')
      ? `There is no TXT record at ${txtName}.`
      : `The lookup of ${txtName} failed (${code}). Try again.`;
  } finally {
    clearTimeout(timer);
  }
}

async function withAddress(server: string): Promise<string> {
  if (isIP(server) || server.startsWith('[')) return server;
  const { hostname, port } = new URL(`dns://${server}`);
  return `${(await lookup(hostname, 4)).address}:${port || 53}`;
}
