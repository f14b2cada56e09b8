import type { OAuthClientRowFragment, OAuthClientType } from '../../generated/graphql.ts';

export const TYPES: Record<OAuthClientType, string> = {
  SPA: 'Browser app',
  WEB: 'Server-side app',
  NATIVE: 'App on a device',
  MACHINE: 'Machine',
};

export const hasSecret = (type: OAuthClientType) => type === 'WEB' || type === 'MACHINE';

export const FLAGS = {
  isOutside: {
    label: 'Outside app',
    description: 'It needs each user’s consent. Changing this ends its sign-ins.',
  },
  allowsTokenExchange: {
    label: 'Token exchange',
    description: 'It can trade one token for another.',
  },
  deviceFlow: { label: 'Device flow', description: 'Users can sign in to it by a code.' },
  isOperator: { label: 'Operator', description: 'It can do what you can do here.' },
  isGlobal: { label: 'Global', description: 'It reaches every organization.' },
};
export type Flag = keyof typeof FLAGS;
export const ALL_FLAGS = Object.keys(FLAGS) as Flag[];

export const flagsOf = (client: OAuthClientRowFragment) => ALL_FLAGS.filter((it) => client[it]);

/** The API refuses the others. */
export function flagsFor(type: OAuthClientType, isOutside: boolean): Flag[] {
  if (type === 'MACHINE') return ['allowsTokenExchange', 'isOperator', 'isGlobal'];
  if (type === 'SPA' || isOutside) return ['isOutside'];
  return ['isOutside', type === 'WEB' ? 'allowsTokenExchange' : 'deviceFlow'];
}
