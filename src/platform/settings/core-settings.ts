import ipaddr from 'ipaddr.js';
import { z } from 'zod';
import { oneOf, secret, toggle, url, wholeNumber } from './rules.ts';
import { defineSettings } from './settings.ts';
import { isProduction } from './spellings.ts';
import { problemsWithTraces } from './traces.ts';
import { ENCODE_PASSWORD, hasStrayPercent, withPlaceholderHost } from './urls.ts';

const nodeEnv = z
  .string()
  .transform((value) => (isProduction(value) ? 'production' : value.toLowerCase()));

const databaseUrl = z
  .string()
  .transform(withPlaceholderHost)
  .pipe(url('postgres:', 'postgresql:'))
  // Here alone: TypeORM fails on such a URL, while nodemailer takes the % as it stands.
  .refine((value) => !hasStrayPercent(value), `has a stray %: ${ENCODE_PASSWORD}`);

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

const DAY = 24 * 60 * 60;

/** The settings of the core. docs/deployment.md says what each one does. */
export const coreSettings = defineSettings(
  {
    NODE_ENV: nodeEnv.optional(),
    PORT: wholeNumber(1, 65535).default(4000),
    HOST: z.string().default('127.0.0.1'),
    PUBLIC_URL: origin.optional(),
    APP_URL: url('http:', 'https:').optional(),
    TRUST_PROXY: proxyList.optional(),
    DATA_DIR: z.string().default('.data'),
    DATABASE_URL: databaseUrl.optional(),
    DATABASE_DIRECT_URL: databaseUrl.optional(),
    DATABASE_POOL_SIZE: wholeNumber(1, 1000).default(10),
    STATEMENT_TIMEOUT_MS: wholeNumber(100, 600_000).default(10_000),
    LOCK_TIMEOUT_MS: wholeNumber(100, 600_000).default(5_000),
    APP_SECRET: secret.optional(),
    APP_SECRET_PREVIOUS: secret.optional(),
    SIGNING_ALGORITHM: oneOf('ES256', 'RS256').default('ES256'),
    ACCESS_TOKEN_TTL: wholeNumber(1, DAY).default(15 * 60),
    REFRESH_TOKEN_TTL: wholeNumber(1, 365 * DAY).default(14 * DAY),
    SIGN_IN_TTL: wholeNumber(1, 3650 * DAY).optional(),
    SMTP_URL: url('smtp:', 'smtps:').optional(),
    SMTP_ALLOW_CLEARTEXT: toggle('off'),
    MAIL_FROM: z.string().includes('@', 'must contain an address').optional(),
    INVITATION_URL: url('http:', 'https:').optional(),
    CUSTOM_ROLES: toggle('on'),
    RATE_LIMIT: toggle('on'),
    WORKER: toggle('on'),
    METRICS_TOKEN: secret.optional(),
    LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent').default('info'),
  },
  {
    requiredInProduction: ['DATABASE_URL', 'APP_SECRET', 'PUBLIC_URL', 'SMTP_URL'],
    problemsWith: problemsWithTraces,
  },
);
