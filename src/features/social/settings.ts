import { z } from 'zod';
import {
  defineSettings,
  isProduction,
  line,
  setting,
  type Environment,
} from '../../platform/index.ts';
import { isSafeUrl } from './provider-fetch.ts';

const optional = z.string().optional();

const shape = {
  SOCIAL_GOOGLE_CLIENT_ID: optional,
  SOCIAL_GOOGLE_CLIENT_SECRET: optional,
  SOCIAL_GITHUB_CLIENT_ID: optional,
  SOCIAL_GITHUB_CLIENT_SECRET: optional,
  SOCIAL_MICROSOFT_CLIENT_ID: optional,
  SOCIAL_MICROSOFT_CLIENT_SECRET: optional,
  SOCIAL_OIDC_ISSUER: setting.url('https:', 'http:').optional(),
  SOCIAL_OIDC_CLIENT_ID: optional,
  SOCIAL_OIDC_CLIENT_SECRET: optional,
};

export const socialSettings = defineSettings(
  { ...shape, SOCIAL_OIDC_NAME: line(100).optional() },
  { problemsWith: (given) => [...halfConfigured(given), ...unsafeIssuer(given)] },
);

/** A provider's settings come all together, or not at all. */
function halfConfigured(given: Environment): string[] {
  const [names, providerOf] = [Object.keys(shape), (name: string) => name.split('_')[1]];
  return names.flatMap((name) => {
    const sibling = names.find((it) => given[it] && providerOf(it) === providerOf(name));
    return sibling && !given[name] ? `${name} is required, because ${sibling} is set` : [];
  });
}

function unsafeIssuer({ SOCIAL_OIDC_ISSUER: issuer = '', NODE_ENV }: Environment): string[] {
  if (!URL.canParse(issuer) || isSafeUrl(issuer, !isProduction(NODE_ENV))) return [];
  return ['SOCIAL_OIDC_ISSUER must use https. In development, http on loopback will do'];
}
