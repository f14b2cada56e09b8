import { line, list, randomSecret } from '../../platform/index.ts';
import { storableString } from '../../platform/input.ts';
import type { ClientType } from './client.entity.ts';

export const clientId = storableString.regex(
  /^[\w.-]{1,100}$/,
  'must be 1 to 100 letters, digits, dots, hyphens or underscores',
);

export const newClientId = () => randomSecret(22);

export const isClientId = (value: string) => clientId.safeParse(value).success;

export const redirectUris = list(
  line(2000).refine(
    (uri) => /^https?:\/\/[^\s#]+$/.test(uri) && URL.canParse(uri),
    'must be an http or https URL without a fragment',
  ),
);

interface Settings {
  redirectUris?: string[];
  postLogoutRedirectUris?: string[];
  isGlobal?: boolean;
  isOperator?: boolean;
  allowsTokenExchange?: boolean;
}

/** The settings that do not fit a client of this type, each with the reason. */
export function misfits(type: ClientType, settings: Settings): [keyof Settings, string][] {
  const isMachine = type === 'machine';
  const [forApps, forMachines] = ['is not for a machine client', 'is only for a machine client'];
  const checks: [keyof Settings, unknown, string][] = [
    ['redirectUris', !isMachine && !settings.redirectUris?.length, 'must have at least one entry'],
    ['redirectUris', isMachine && settings.redirectUris?.length, forApps],
    ['postLogoutRedirectUris', isMachine && settings.postLogoutRedirectUris?.length, forApps],
    ['isGlobal', !isMachine && settings.isGlobal, forMachines],
    ['isOperator', !isMachine && settings.isOperator, forMachines],
    ['allowsTokenExchange', type === 'spa' && settings.allowsTokenExchange, 'needs a secret'],
  ];
  return checks.filter(([, applies]) => applies).map(([setting, , reason]) => [setting, reason]);
}
