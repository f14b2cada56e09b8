import { serverUrls } from './server-urls.ts';
import { cacheTokens, type Session, type TokenAnswer } from './session.ts';

export type { Session };

export interface MachineOptions {
  /** The server's `PUBLIC_URL`. */
  url: string;
  clientId: string;
  clientSecret: string;
  /** Limits the tokens to these permissions. By default, they have all that the client's roles hold. */
  scopes?: readonly string[];
  /** A registered API's indicator, to get tokens for that API in place of `/graphql`. */
  resource?: string;
}

/** The issuer gave no token. `error` and `error_description` are its own, as in RFC 6749. */
export class TokenRequestError extends Error {
  override name = 'TokenRequestError';
  readonly status: number;
  readonly error: string;
  readonly error_description: string;

  constructor(status: number, error: string, description: string) {
    super(`No token: ${error}: ${description}`);
    this.status = status;
    this.error = error;
    this.error_description = description;
  }
}

type Answer = Partial<TokenAnswer> & { error?: string; error_description?: string };

/** Callers share a request, so one that hangs would hold them all up. */
const TIMEOUT_MS = 30_000;

/** A machine client's tokens, by the `client_credentials` grant. Make one session, and keep it. */
export function createMachineSession(options: MachineOptions): Session {
  const { clientId, clientSecret, scopes, resource } = options;
  const { issuer, graphqlUrl } = serverUrls(options.url);
  if (!clientId || !clientSecret) throw new Error('A machine needs "clientId" and "clientSecret".');
  // The issuer would take an empty scope for none, and give every permission.
  if (scopes?.length === 0) throw new Error('"scopes" must name a permission, or be left out.');
  // RFC 6749 section 2.3.1 has each part encoded before they are joined.
  const credentials = btoa([clientId, clientSecret].map(encodeURIComponent).join(':'));

  async function fetchToken(organizationId?: string): Promise<TokenAnswer> {
    const body = new URLSearchParams({ grant_type: 'client_credentials' });
    if (organizationId) body.set('organization_id', organizationId);
    if (scopes) body.set('scope', scopes.join(' '));
    if (resource) body.set('resource', resource);
    const response = await fetch(`${issuer}/token`, {
      method: 'POST',
      headers: { authorization: `Basic ${credentials}` },
      body,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    // A proxy in front of the issuer may answer with something other than JSON.
    const answer = (await response.json().catch(() => null)) as Answer | null;
    const { access_token, expires_in, error, error_description } = answer ?? {};
    if (response.ok && access_token) return { access_token, expires_in };
    throw new TokenRequestError(
      response.status,
      error ?? 'server_error',
      error_description ?? `${issuer}/token answered with status ${response.status}.`,
    );
  }

  return { graphqlUrl, ...cacheTokens(fetchToken) };
}
