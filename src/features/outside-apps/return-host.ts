/** Where a redirect leads. An app's own scheme stays, because any host can follow that. */
export function returnHost(redirectUri: string): string {
  const { protocol, hostname, host } = new URL(redirectUri);
  return /^https?:$/.test(protocol) ? hostname : `${protocol}//${host}`;
}
