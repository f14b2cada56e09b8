import { features } from '../src/app.ts';
import { readConfig } from '../src/cli/environment.ts';
import { loadConfig } from '../src/config.ts';
import { defineSettings, setting } from '../src/platform/index.ts';
import { coreSettings } from '../src/platform/settings/core-settings.ts';
import { warningsAbout } from '../src/platform/settings/warnings.ts';
import { parseEnvFile } from '../src/platform/settings/env-file.ts';
import { misspeltAmong } from '../src/platform/settings/misspelt.ts';

const FEATURE = {
  settings: [defineSettings({ SHORTCUT: setting.toggle('off') }, { forDevelopment: ['SHORTCUT'] })],
};

/** Without the listed features, whose settings are a fork's to choose. */
const load = (environment) => loadConfig(environment, [FEATURE]);

const PRODUCTION = {
  NODE_ENV: 'production',
  DATABASE_URL: 'postgres://localhost/app',
  APP_SECRET: 's'.repeat(32),
  PUBLIC_URL: 'https://app.example.com',
  SMTP_URL: 'smtp://localhost',
};

function problemsWith(environment) {
  try {
    load(environment);
    return [];
  } catch (error) {
    return error.problems;
  }
}

test('no setting is needed, and an empty one counts as left out', () => {
  expect(load({ PORT: '', DATABASE_URL: '' })).toMatchObject({
    HOST: '127.0.0.1',
    graphqlUrl: 'http://localhost:4000/graphql',
    isLocalDevelopment: true,
  });
});

test('spaces around a value are not part of it', () => {
  expect(load({ HOST: '127.0.0.1 ', WORKER: ' off', PORT: ' ' })).toMatchObject({
    HOST: '127.0.0.1',
    WORKER: false,
    PORT: 4000,
  });
  expect(problemsWith({ NODE_ENV: 'production ' })).toHaveLength(4);
});

test('the URLs follow PUBLIC_URL, or else the port', () => {
  expect(load({ PORT: '81' }).issuerUrl).toBe('http://localhost:81/oidc');
  expect(load({ PUBLIC_URL: 'https://A.example/' }).issuerUrl).toBe('https://a.example/oidc');
});

test.each([
  ['PORT', '65536', '65535', 'must be a whole number from 1 to 65535'],
  ['PUBLIC_URL', 'localhost:4000', 'http://localhost:4000', 'must be a URL that starts with'],
  ['PUBLIC_URL', 'https://a.example/api', 'https://a.example', 'must have no path'],
  ['DATABASE_URL', 'mysql://localhost/app', 'postgresql://localhost/app', 'must be a URL'],
  ['APP_SECRET', 's'.repeat(31), 's'.repeat(32), 'must be at least 32 characters'],
  ['TRUST_PROXY', 'true', '10.0.0.0/8, ::1', 'must be a comma-separated list'],
  ['RATE_LIMIT', 'maybe', 'off', 'must be "on" or "off"'],
  ['LOG_LEVEL', 'loud', 'debug', 'must be one of debug, info'],
])('%s=%s is refused by name, without repeating the value', (name, bad, good, reason) => {
  const problems = problemsWith({ [name]: bad });
  expect(problems).toEqual([expect.stringContaining(`${name} ${reason}`)]);
  expect(problems[0]).not.toContain(bad);
  expect(problemsWith({ [name]: good })).toEqual([]);
});

test('production reports all that it lacks or forbids at once', () => {
  expect(problemsWith(PRODUCTION)).toEqual([]);
  expect(problemsWith({ NODE_ENV: 'production', PORT: '0', SHORTCUT: 'on' })).toEqual([
    'PORT must be a whole number from 1 to 65535',
    'DATABASE_URL is required in production',
    'APP_SECRET is required in production',
    'PUBLIC_URL is required in production',
    'SMTP_URL is required in production',
    'SHORTCUT is for development, and must be off in production',
  ]);
});

test.each([
  ['production', { ...PRODUCTION, PUBLIC_URL: 'http://localhost' }],
  ['a public address to listen on', { HOST: '0.0.0.0' }],
  ['a public URL', { PUBLIC_URL: 'https://app.example.com' }],
])('%s alone ends local development, and with it the demo data', (_, environment) => {
  expect(load(environment).isLocalDevelopment).toBe(false);
});

test.each(['Production', 'PRODUCTION', 'prod', '"production"'])(
  'NODE_ENV=%s is production',
  (NODE_ENV) => {
    expect(load({ ...PRODUCTION, NODE_ENV }).NODE_ENV).toBe('production');
    expect(problemsWith({ NODE_ENV })).toHaveLength(4);
  },
);

test('libraries find the usual spelling in process.env', async () => {
  const before = process.env;
  process.env = { ...PRODUCTION, NODE_ENV: 'Prod' };
  try {
    await readConfig(features);
    expect(process.env.NODE_ENV).toBe('production');
  } finally {
    process.env = before;
  }
});

test('a choice takes any letter case', () => {
  expect(load({ LOG_LEVEL: 'WARN', SIGNING_ALGORITHM: 'rs256' })).toMatchObject({
    LOG_LEVEL: 'warn',
    SIGNING_ALGORITHM: 'RS256',
  });
});

test.each([
  ['ON', 'Off'],
  ['True', 'false'],
  ['yes', 'NO'],
  ['1', '0'],
])('a toggle takes %s and %s, and production knows which is on', (on, off) => {
  expect(load({ WORKER: on, RATE_LIMIT: off })).toMatchObject({ WORKER: true, RATE_LIMIT: false });
  expect(problemsWith({ ...PRODUCTION, SHORTCUT: on })).toHaveLength(1);
  expect(problemsWith({ ...PRODUCTION, SHORTCUT: off })).toEqual([]);
});

describe('a # in .env', () => {
  test.each([
    ['APP_SECRET=first#second', 'first', /APP_SECRET .* keep it/],
    ['export SMTP_URL = smtp://me:first#second@host # ours', 'smtp://me:first', /SMTP_URL .* %23/],
    ['OTHER=#second', '', /OTHER .* quotes/],
  ])('cuts %s as ever, with a warning that has no value in it', (line, value, warning) => {
    const { environment, warnings } = parseEnvFile(line, {});
    expect(Object.values(environment)).toEqual([value]);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
    expect(warnings[0]).not.toMatch(/first|second/);
  });

  test('gets no warning in a comment, in quotes, or in a value that is overridden', () => {
    const text = `## A=a#b\nB=b # see#c\nC="c#d"\nD='d'#e\nE=  # none\nF="f\nG=g#h"\nH=h#i`;
    expect(parseEnvFile(text, { H: 'other' }).warnings).toEqual([]);
  });
});

describe('a URL', () => {
  const PASSWORDS = ['xy/zw', 'xy#zw', 'xy?zw', '12/zw', '12#zw', '12?zw', '/zw', 'x@y/zw'];

  test.each([
    ...PASSWORDS.map((password) => ['DATABASE_URL', `postgres://me:${password}@db/app`]),
    ...PASSWORDS.map((password) => ['SMTP_URL', `smtps://me@a.example:${password}@mail`]),
    ['DATABASE_DIRECT_URL', 'postgres://me:xy%zw@db/app'],
    ['DATABASE_URL', 'postgres://me:xy/zw@/app?host=/run/postgresql'],
    ['INVITATION_URL', 'https://me:#zw@a.example'],
  ])('%s=%s is told to percent-encode its password', (name, value) => {
    const problems = problemsWith({ [name]: value });
    expect(problems).toEqual([expect.stringMatching(`^${name} .*percent-encode`)]);
    expect(problems[0]).not.toContain('zw');
  });

  test.each([
    ['DATABASE_URL', 'postgres://me:x%2Fy%25@db:5432/app'],
    ['DATABASE_URL', 'postgres://me@server:x@y:z@[::1]/app'],
    ['DATABASE_URL', 'postgres://db:5432/app?user=me@server&password=x/y'],
    ['DATABASE_URL', 'postgres://me:x@db:5432/me@a.example'],
    ['SMTP_URL', 'smtp://me@a.example:100%@mail:587?name=a@b'],
    ['INVITATION_URL', 'https://a.example:8443/@team/join#a@b'],
  ])('%s=%s is taken as it is', (name, value) => {
    expect(load({ [name]: value })[name]).toBe(value);
  });
});

test('a value that is probably a slip gets a warning', () => {
  expect(warningsAbout(loadConfig({ NODE_ENV: 'Test', TRUST_PROXY: '10.0.0.1' }))).toEqual([]);
  expect(warningsAbout(loadConfig({ NODE_ENV: 'prodution', TRUST_PROXY: '1' }))).toEqual([
    expect.stringContaining('runs as development'),
    expect.stringContaining('not a number of proxies'),
  ]);
});

describe('a name that is no setting', () => {
  const warningsOf = (name, isInFile) =>
    misspeltAmong({ [name]: 'secret' }, isInFile ? { [name]: 'secret' } : {}, coreSettings.names);

  test.each([
    ['DATABSE_URL', 'DATABASE_URL', false],
    ['DATABASE_URI', 'DATABASE_URL', false],
    ['database_url', 'DATABASE_URL', false],
    ['SMPT_URL', 'SMTP_URL', false],
    ['RATELIMITS', 'RATE_LIMIT', false],
    ['PROT', 'PORT', true],
    ['DATBSE_URL', 'DATABASE_URL', true],
  ])('%s is taken for %s', (name, meant, isInFile) => {
    expect(warningsOf(name, isInFile)).toEqual([expect.stringMatching(`${name} .* ${meant}\\?$`)]);
  });

  test("gets no warning if it is another program's", () => {
    const anywhere = `PORT HOME PATH HOSTNAME PGHOST PGPORT PGPASSWORD POSTGRES_PASSWORD NODE_PATH API_URL
      API_SECRET APP_ENV APP_NAME DATABASE_USER DATABASE_URL_2 SMTP_USER PUBLIC_KEY XDG_DATA_DIRS`;
    expect(anywhere.split(/\s+/).flatMap((name) => warningsOf(name, true))).toEqual([]);
    const inEnvironment = ['host', 'HOSTS', 'WORKERS', 'ACCESS_TOKEN_URL'];
    expect(inEnvironment.flatMap((name) => warningsOf(name, false))).toEqual([]);
  });
});
