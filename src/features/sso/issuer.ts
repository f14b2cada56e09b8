import { badInput, guardedFetch, oidcClient, type Platform } from '../../platform/index.ts';
import { allowsLoopback } from './settings.ts';

// Whether an OpenID provider is at an issuer, and why not.

const CHECK_SECONDS = 3;

export function fetchFor(platform: Platform): ReturnType<typeof guardedFetch> {
  const fetch = guardedFetch({ allowLoopback: allowsLoopback(platform) });
  return (url, options) =>
    fetch(url, options).catch((error: unknown) => {
      // Or a provider that is too slow would only be said to have been aborted.
      options.signal?.throwIfAborted();
      throw error;
    });
}

const withoutSlash = (issuer: string) => issuer.replace(/\/$/, '');

/** Both have one discovery document, so they are one provider. */
export const isSameIssuer = (one: string, other: string) =>
  withoutSlash(one) === withoutSlash(other);

/** Returns it with or without the last slash, as the provider names it. */
export async function checkIssuer(platform: Platform, issuer: string): Promise<string> {
  const isSame = (named?: string): named is string => isSameIssuer(named ?? '', issuer);
  try {
    const provider = await oidcClient.discover(
      { issuer, clientId: 'any' },
      fetchFor(platform),
      CHECK_SECONDS,
    );
    const named = provider.serverMetadata().issuer;
    return isSame(named) ? named : issuer;
  } catch (error) {
    const { named } = answerIn(error);
    if (isSame(named)) return named;
    const problem = `${discoveryProblem(issuer, error)}: ${oidcClient.reasonOf(error)}`;
    throw badInput('issuer', `does not work: ${problem}`);
  }
}

export function discoveryProblem(issuer: string, error: unknown): string {
  const { status, named } = answerIn(error);
  const found = status
    ? `, which answers ${status}`
    : named && `, which names the issuer ${named.slice(0, 200)}`;
  return `we cannot use ${withoutSlash(issuer)}/.well-known/openid-configuration${found ?? ''}`;
}

function answerIn(error: unknown) {
  const { status, body } = ((error as Error).cause ?? {}) as {
    status?: number;
    body?: { issuer?: unknown };
  };
  return { status, named: typeof body?.issuer === 'string' ? body.issuer : undefined };
}
