import type { Platform } from '../context.ts';
import type { Subject } from './live-check.ts';

/** A claim that a feature adds to tokens. It stays as it is for the token's life, so guard nothing by it. */
export interface TokenClaim {
  name: string;
  /** Access tokens by default. `id` means ID tokens and userinfo. */
  tokens?: ('access' | 'id')[];
  /** Keys and outside apps get it only if this is set. It must then tell nothing of other organizations. */
  isForDelegates?: boolean;
  /** Undefined leaves the claim out. Only an organization token has an `organizationId`. */
  read(
    platform: Platform,
    subject: Pick<Subject, 'type' | 'id' | 'organizationId' | 'signInId' | 'delegate'>,
  ): unknown;
}

export const RESERVED_CLAIMS = `
  iss sub aud exp nbf iat jti cnf nonce auth_time at_hash c_hash s_hash acr amr azp sid act
  active token_type client_id scope grant_id organization_id org_uids global support support_access_id
  client_secret_id narrowed_from name email email_verified
  organizations organization_data organization_ids organization_roles
`
  .trim()
  .split(/\s+/);

export const claimsIn = ({ catalogue }: Platform, token: 'access' | 'id') =>
  catalogue.claims.filter(({ tokens = ['access'] }) => tokens.includes(token));

export async function readClaims(
  platform: Platform,
  token: 'access' | 'id',
  subject: Parameters<TokenClaim['read']>[1],
): Promise<Record<string, unknown>> {
  const entries = claimsIn(platform, token)
    .filter((claim) => !subject.delegate || claim.isForDelegates)
    .map(async (claim) => [claim.name, await claim.read(platform, subject)] as const);
  return Object.fromEntries(await Promise.all(entries));
}
