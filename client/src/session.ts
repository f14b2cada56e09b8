/** Where tokens come from: a user's sign-in in a browser, or a machine's secret. */
export interface Session {
  /** `<PUBLIC_URL>/graphql`. */
  readonly graphqlUrl: string;
  /**
   * The organization's token. Without an id, it is a user's account token, or a machine's token for
   * many organizations. Call it for each request: it keeps the token, and renews it in time.
   */
  readonly getToken: (organizationId?: string) => Promise<string>;
  /** Makes the next `getToken` fetch a new one. Call it when the API has refused the token. */
  readonly dropToken: (organizationId?: string) => void;
}

export interface TokenAnswer {
  access_token: string;
  expires_in?: number;
}

/** The rest of a token's life is kept spare, so that no request carries one that is about to expire. */
const USED_SHARE_OF_LIFETIME = 0.8;

/** Keeps a token for each organization. Callers who ask at once share a request. No failure is kept. */
export function cacheTokens(
  fetchToken: (organizationId?: string) => Promise<TokenAnswer>,
): Pick<Session, 'getToken' | 'dropToken'> {
  const tokens = new Map<string | undefined, { token: string; renewAt: number }>();
  const requests = new Map<string | undefined, Promise<string>>();

  async function renew(organizationId?: string) {
    const askedAt = Date.now();
    const { access_token: token, expires_in: seconds = 0 } = await fetchToken(organizationId);
    const renewAt = askedAt + seconds * 1000 * USED_SHARE_OF_LIFETIME;
    tokens.set(organizationId, { token, renewAt });
    return token;
  }

  return {
    async getToken(organizationId) {
      // The issuer would take an empty id for none, and give a token that reaches further.
      if (organizationId === '') throw new Error('The organization id is empty.');
      const known = tokens.get(organizationId);
      if (known && Date.now() < known.renewAt) return known.token;

      const request =
        requests.get(organizationId) ??
        renew(organizationId).finally(() => requests.delete(organizationId));
      requests.set(organizationId, request);
      return request;
    },
    dropToken(organizationId) {
      tokens.delete(organizationId);
    },
  };
}
