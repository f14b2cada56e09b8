/** The endpoints of the server whose `PUBLIC_URL` this is. */
export function serverUrls(url: string): { issuer: string; graphqlUrl: string } {
  if (!/^https?:\/\/[^/]/i.test(url)) {
    throw new Error(
      `"url" must be the server's PUBLIC_URL, with http:// or https://. It is "${url}".`,
    );
  }
  const base = url.replace(/\/$/, '');
  return { issuer: `${base}/oidc`, graphqlUrl: `${base}/graphql` };
}
