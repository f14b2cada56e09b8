import { z } from 'zod';
import { SIGNING_ALGORITHMS } from '../../platform/auth/token-names.ts';
import { because, line, list, randomSecret } from '../../platform/index.ts';
import { storableString } from '../../platform/input.ts';
import type { ClientType } from './client.entity.ts';

export const clientId = storableString.regex(
  /^[\w.-]{1,100}$/,
  'must be 1 to 100 letters, digits, dots, hyphens or underscores',
);

export const newClientId = () => randomSecret(22);

export const isClientId = (value: string) => clientId.safeParse(value).success;

/** It runs where its users can read it, so it has no secret. */
export const isPublicClient = (type: ClientType) => type === 'spa' || type === 'native';

export const kindOfApp = (type: ClientType) => `a ${type === 'spa' ? 'browser' : type} app`;

/** A browser would run or open these by itself, and hand them to no app. */
const BROWSER_SCHEMES = /^(javascript|vbscript|data|blob|file|about):/i;
const LOOPBACK_HOSTS = ['localhost', '127.0.0.1', '[::1]'];
const AN_ADDRESS = "must be an http or https URL, or have a native app's own scheme";

const isAddress = (uri: string) =>
  /^(https?:\/\/|(?!https?:)[a-z][a-z\d+.-]*:)[^\s]+$/.test(uri) &&
  URL.canParse(uri) &&
  !BROWSER_SCHEMES.test(uri);

export const redirectUris = list(
  line(2000).refine(
    (uri) => isAddress(uri) && !uri.includes('#'),
    because('INVALID_URL', `${AN_ADDRESS}, and have no fragment`),
  ),
);

export const appUrl = line(2000).refine(isAddress, because('INVALID_URL', AN_ADDRESS)).nullable();

export const idTokenAlgorithm = z
  .enum(SIGNING_ALGORITHMS, `must be ${SIGNING_ALGORITHMS.join(' or ')}`)
  .nullable();

interface Settings {
  redirectUris?: string[];
  postLogoutRedirectUris?: string[];
  appUrl?: string | null;
  idTokenAlgorithm?: string | null;
  isGlobal?: boolean;
  isOperator?: boolean;
  allowsTokenExchange?: boolean;
  deviceFlow?: boolean;
  isOutside?: boolean;
}

type Check = [setting: keyof Settings, applies: unknown, reason: string];

/** The settings that do not fit a client of this type, each with the reason. */
export function misfits(type: ClientType, settings: Settings): [keyof Settings, string][] {
  const isMachine = type === 'machine';
  const needsRedirect = !isMachine && !settings.deviceFlow;
  const [forApps, forMachines] = ['is not for a machine client', 'is only for a machine client'];
  const forOurs = 'is not for an outside app';
  const checks: Check[] = [
    [
      'redirectUris',
      needsRedirect && !settings.redirectUris?.length,
      'must have at least one entry',
    ],
    ...addressChecks(type, 'redirectUris', settings.redirectUris),
    ...addressChecks(type, 'postLogoutRedirectUris', settings.postLogoutRedirectUris),
    ...addressChecks(type, 'appUrl', settings.appUrl ? [settings.appUrl] : []),
    ['idTokenAlgorithm', isMachine && settings.idTokenAlgorithm, forApps],
    ['isGlobal', !isMachine && settings.isGlobal, forMachines],
    ['isOperator', !isMachine && settings.isOperator, forMachines],
    ['allowsTokenExchange', isPublicClient(type) && settings.allowsTokenExchange, 'needs a secret'],
    ['deviceFlow', type !== 'native' && settings.deviceFlow, 'is only for a native client'],
    ['isOutside', isMachine && settings.isOutside, forApps],
    ['allowsTokenExchange', settings.isOutside && settings.allowsTokenExchange, forOurs],
    ['deviceFlow', settings.isOutside && settings.deviceFlow, forOurs],
  ];
  return checks.filter(([, applies]) => applies).map(([setting, , reason]) => [setting, reason]);
}

function addressChecks(type: ClientType, setting: keyof Settings, given: string[] = []): Check[] {
  if (type === 'machine') return [[setting, given.length, 'is not for a machine client']];
  const urls = given.filter(isAddress).map((uri) => new URL(uri));
  if (type !== 'native') {
    const hasOwnScheme = urls.some(({ protocol }) => !/^https?:$/.test(protocol));
    return [[setting, hasOwnScheme, 'must be http or https, unless the client is native']];
  }
  // RFC 8252 section 7.
  const isMismatched = ({ protocol, hostname }: URL) =>
    protocol === (LOOPBACK_HOSTS.includes(hostname) ? 'https:' : 'http:');
  const reason = "must have the app's own scheme, http on loopback, or https elsewhere";
  return [[setting, setting !== 'appUrl' && urls.some(isMismatched), reason]];
}
