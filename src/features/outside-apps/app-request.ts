import type { AppRequest } from '../../platform/index.ts';
import { returnHost } from './return-host.ts';

/** Which of these an app asks for decides what its ID token says. */
const OIDC_SCOPES = [
  ...['openid', 'offline_access', 'profile', 'email', 'organization'],
  ...['urn:logto:scope:organizations', 'urn:logto:scope:organization_roles'],
];

export type AppAsking = ReturnType<typeof appAsking>;

/** The issuer has checked all of these parameters. */
export function appAsking(params: AppRequest) {
  const scopes = String(params.scope).split(' ');
  return {
    id: String(params.client_id),
    name: String(params.outside_app),
    host: returnHost(String(params.redirect_uri)),
    resources: [params.resource].flat().map(String),
    oidcScope: OIDC_SCOPES.filter((it) => scopes.includes(it)).join(' '),
    scopes,
  };
}

/** The address of the same request, asking for a second factor too. The app cannot know that it must. */
export function withSecondFactor(params: AppRequest): string {
  const pairs = Object.entries({ ...params, first_screen: 'mfa' }).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
  return `/oidc/auth?${new URLSearchParams(pairs).toString()}`;
}
