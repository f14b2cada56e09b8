import { resolve } from 'node:path';
import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { SetupError } from './platform/errors.ts';

function wholeNumber(min: number, max: number) {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

function url(...protocols: string[]) {
  return z.string().refine((value) => protocols.includes(URL.parse(value)?.protocol ?? ''), {
    error: `must be a URL that starts with ${protocols.map((name) => `${name}//`).join(' or ')}`,
    abort: true,
  });
}

function toggle(fallback: 'on' | 'off') {
  return z
    .enum(['on', 'off'], 'must be "on" or "off"')
    .default(fallback)
    .transform((value) => value === 'on');
}

const secret = z.string().min(32, 'must be at least 32 characters (try `openssl rand -hex 32`)');
const databaseUrl = url('postgres:', 'postgresql:');

const origin = url('http:', 'https:')
  .transform((value) => new URL(value))
  .refine((value) => value.href === `${value.origin}/`, 'must have no path, query or credentials')
  .transform((value) => value.origin);

const proxyList = z
  .string()
  .transform((value) => value.split(',').map((entry) => entry.trim()))
  .refine(
    (entries) => entries.every((entry) => ipaddr.isValid(entry) || ipaddr.isValidCIDR(entry)),
    'must be a comma-separated list of addresses or CIDR ranges',
  );

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
const DAY = 24 * 60 * 60;

/** Every setting, under its environment name. docs/deployment.md says what each one does. */
const settings = z.object({
  NODE_ENV: z.string().optional(),
  PORT: wholeNumber(1, 65535).default(4000),
  HOST: z.string().default('127.0.0.1'),
  PUBLIC_URL: origin.optional(),
  TRUST_PROXY: proxyList.optional(),
  DATA_DIR: z.string().default('.data'),
  DATABASE_URL: databaseUrl.optional(),
  DATABASE_DIRECT_URL: databaseUrl.optional(),
  DATABASE_POOL_SIZE: wholeNumber(1, 1000).default(10),
  STATEMENT_TIMEOUT_MS: wholeNumber(100, 600_000).default(10_000),
  LOCK_TIMEOUT_MS: wholeNumber(100, 600_000).default(5_000),
  APP_SECRET: secret.optional(),
  APP_SECRET_PREVIOUS: secret.optional(),
  SIGNING_ALGORITHM: z.enum(['ES256', 'RS256'], 'must be "ES256" or "RS256"').default('ES256'),
  ACCESS_TOKEN_TTL: wholeNumber(1, DAY).default(15 * 60),
  REFRESH_TOKEN_TTL: wholeNumber(1, 365 * DAY).default(14 * DAY),
  SMTP_URL: url('smtp:', 'smtps:').optional(),
  MAIL_FROM: z.string().includes('@', 'must contain an address').optional(),
  INVITATION_URL: url('http:', 'https:').optional(),
  CUSTOM_ROLES: toggle('on'),
  RATE_LIMIT: toggle('on'),
  WORKER: toggle('on'),
  WEBHOOK_ALLOW_LOOPBACK: toggle('off'),
  METRICS_TOKEN: secret.optional(),
  LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).default('info'),
});

const REQUIRED_IN_PRODUCTION = ['DATABASE_URL', 'APP_SECRET', 'PUBLIC_URL', 'SMTP_URL'];

export type Environment = Record<string, string | undefined>;
export type Config = ReturnType<typeof loadConfig>;

/** Validates the environment, and reports everything that is wrong with it in one error. */
export function loadConfig(environment: Environment) {
  const given = withoutBlanks(environment);
  const parsed = settings.safeParse(given);
  const problems = [
    ...(parsed.error?.issues.map((issue) => `${issue.path.join('.')} ${issue.message}`) ?? []),
    ...(given.NODE_ENV === 'production' ? productionProblems(given) : []),
  ];
  if (!parsed.success || problems.length > 0) {
    throw new SetupError('The settings are not valid:', problems);
  }

  const { NODE_ENV, HOST, PORT, DATA_DIR } = parsed.data;
  const PUBLIC_URL = parsed.data.PUBLIC_URL ?? `http://localhost:${PORT}`;
  return {
    ...parsed.data,
    PUBLIC_URL,
    DATA_DIR: resolve(DATA_DIR),
    issuerUrl: `${PUBLIC_URL}/oidc`,
    graphqlUrl: `${PUBLIC_URL}/graphql`,
    /** Gates demo data, mailbox and playground, so one forgotten setting cannot publish them. */
    isLocalDevelopment:
      NODE_ENV !== 'production' && isLoopback(HOST) && isLoopback(new URL(PUBLIC_URL).hostname),
  };
}

/** A stray space must not turn "production " into development. */
function withoutBlanks(environment: Environment): Environment {
  const trimmed = Object.entries(environment).map(
    ([name, value]) => [name, value?.trim()] as const,
  );
  return Object.fromEntries(trimmed.filter(([, value]) => value));
}

function productionProblems(given: Environment): string[] {
  const problems = REQUIRED_IN_PRODUCTION.filter((name) => !given[name]).map(
    (name) => `${name} is required in production`,
  );
  if (given.WEBHOOK_ALLOW_LOOPBACK === 'on') {
    problems.push('WEBHOOK_ALLOW_LOOPBACK is for development, and must be off in production');
  }
  return problems;
}

function isLoopback(host: string): boolean {
  const address = host.replace(/^\[|\]$/g, '');
  if (address === 'localhost') return true;
  return ipaddr.isValid(address) && ipaddr.process(address).range() === 'loopback';
}
