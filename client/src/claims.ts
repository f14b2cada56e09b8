// What the issuer writes into an access token, and verifiers read. The names follow Logto's.

export const ORGANIZATION_AUDIENCE_PREFIX = 'urn:logto:organization:';

export const ACCESS_TOKEN_TYPE = 'at+jwt';
export type SigningAlgorithm = 'ES256' | 'RS256';
export const SIGNING_ALGORITHMS: SigningAlgorithm[] = ['ES256', 'RS256'];
export const CLOCK_LEEWAY_SECONDS = 5;

/** The API key or outside app that acts for the token's subject (RFC 8693 section 4.1). */
export interface ActClaim {
  sub: string;
  kind: 'key' | 'app';
  name: string;
}

export type AccessTokenClaims = {
  jti: string;
  iss: string;
  sub: string;
  aud: string;
  client_id: string;
  iat: number;
  exp: number;
  scope: string;
  /** It travels in the signed header, because it is for the issuing server alone. */
  narrowed_from?: string;
  grant_id?: string;
  amr?: string[];
  client_secret_id?: string;
  organization_id?: string;
  org_uids?: string[];
  global?: boolean;
  support?: boolean;
  support_access_id?: string;
  act?: ActClaim;
};

type Check<T> = (value: unknown) => value is T;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

const isString = (value: unknown) => typeof value === 'string';
const isBoolean = (value: unknown) => typeof value === 'boolean';
const isNumber = (value: unknown): value is number => Number.isFinite(value);
const isUuid = (value: unknown): value is string => isString(value) && UUID.test(value);
const isAct = (value: unknown): value is ActClaim => {
  const { sub, kind, name } = (value ?? {}) as Partial<ActClaim>;
  return isUuid(sub) && (kind === 'key' || kind === 'app') && isString(name);
};
const listOf =
  <T>(check: Check<T>) =>
  (value: unknown): value is T[] =>
    Array.isArray(value) && value.every(check);
const optional =
  <T>(check: Check<T>) =>
  (value: unknown): value is T | undefined =>
    value === undefined || check(value);

// A schema library would be most of this package's install. The compiler demands a check for each claim.
const CHECKS = Object.entries({
  jti: isString,
  iss: isString,
  sub: isString,
  aud: isString,
  client_id: isString,
  iat: isNumber,
  exp: isNumber,
  scope: isString,
  narrowed_from: optional(isString),
  grant_id: optional(isUuid),
  amr: optional(listOf(isString)),
  client_secret_id: optional(isUuid),
  organization_id: optional(isUuid),
  org_uids: optional(listOf(isUuid)),
  global: optional(isBoolean),
  support: optional(isBoolean),
  support_access_id: optional(isUuid),
  act: optional(isAct),
} satisfies { [Name in keyof Required<AccessTokenClaims>]: Check<AccessTokenClaims[Name]> });

/** The name of the first claim that is missing or malformed, if there is one. */
export const findBadClaim = (claims: Record<string, unknown>): string | undefined =>
  CHECKS.find(([name, check]) => !check(claims[name]))?.[0];
