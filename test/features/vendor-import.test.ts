import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { importSource } from '../../src/features/import/import.service.ts';
import { openVendorExport } from '../../src/features/vendor-import/open-export.ts';
import { inTransaction, SYSTEM } from '../../src/platform/context.ts';
import { signInProblem } from '../support/account-flows.ts';
import { APP_SECRET, useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { HASHES } from '../support/foreign-hashes.ts';
import { useWorkspaces } from '../support/process.ts';

const app = useApp();
const newWorkspace = useWorkspaces();
const folder = mkdtempSync(join(tmpdir(), 'tenantry-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

const BCRYPT = HASHES['bcrypt $2b'];
const FIREBASE = HASHES["Firebase's sample"];
const [, SIGNER_KEY, SALT, DIGEST] = /sk=(.+)\$(.+)\$(.+)/.exec(FIREBASE.hash);
const HASH_CONFIG = `hash_config {
  algorithm: SCRYPT,
  base64_signer_key: ${SIGNER_KEY},
  base64_salt_separator: Bw==,
  rounds: 8,
  mem_cost: 14,
}`;

let domain;
beforeEach(() => {
  domain = `${unique()}.example.com`;
});
const at = (local) => `${local}@${domain}`;
const jsonLines = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');

function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function importFrom(vendor, content, config = undefined) {
  const hashConfig = config && save('config', config);
  const read = await openVendorExport(vendor, save('export', content), { hashConfig });
  const { notes } = await inTransaction(app.platform, { author: SYSTEM }, (ctx) =>
    importSource(ctx, read),
  );
  return notes;
}

const refusalOf = (importing) =>
  importing.then(
    () => 'imported',
    ({ message }) => message,
  );

/** Each account of the test's domain, as "ada: Ada, verified, password". */
async function accounts() {
  const rows = await app.sql(
    `SELECT split_part(email, '@', 1) || ': ' || concat_ws(', ', name,
       CASE WHEN email_verified THEN 'verified' END,
       CASE WHEN hash IS NOT NULL THEN 'password' END,
       CASE WHEN suspended_at IS NOT NULL THEN 'suspended' END) AS account
     FROM users LEFT JOIN passwords ON user_id = id WHERE email LIKE $1 ORDER BY email`,
    [at('%')],
  );
  return rows.map(({ account }) => account);
}

const expectSignIn = async (local, { password }) =>
  expect(await signInProblem(app, { email: at(local), password })).toBeUndefined();

describe('Auth0', () => {
  const profiles = () => [
    {
      user_id: 'auth0|1',
      email: at('ada'),
      email_verified: true,
      name: 'Ada',
      multifactor: ['guardian'],
    },
    { user_id: 'auth0|2', email: at('bob'), email_verified: false, name: at('bob'), blocked: true },
    {
      user_id: 'github|3',
      email: at('cy'),
      email_verified: true,
      given_name: 'Cy',
      family_name: "O'Neil",
    },
    { user_id: 'sms|4', phone_number: '+15550100' },
  ];
  const csv = () => `user_id,email,email_verified,name,given_name,family_name,blocked
"'auth0|1","'${at('ada')}",true,"'Ada",,,
"'auth0|2","'${at('bob')}",false,"'${at('bob')}",,,true
"'github|3","'${at('cy')}",true,,"'Cy","'O'Neil",
"'sms|4",,,,,,
`;
  const hashes = () =>
    jsonLines(
      { _id: { $oid: '1' }, email: at('ada'), email_verified: true, passwordHash: BCRYPT.hash },
      {
        _id: { $oid: '5' },
        identifiers: [{ type: 'email', value: at('di'), verified: true }],
        passwordHash: BCRYPT.hash,
      },
    );

  test.each([
    ['JSON lines', () => jsonLines(...profiles()), 'line 4'],
    ['gzipped JSON lines', () => gzipSync(jsonLines(...profiles())), 'line 4'],
    ['a JSON array', () => JSON.stringify(profiles(), null, 2), 'user 4'],
    ['CSV', csv, 'line 5'],
    [
      'gzipped CSV with titles',
      () => gzipSync(csv().replace('email,email_verified', 'Email,Email Verified')),
      'line 5',
    ],
  ])('reads %s', async (_, content, place) => {
    const notes = await importFrom('auth0', content());
    expect(await accounts()).toEqual([
      'ada: Ada, verified',
      'bob: bob, suspended',
      "cy: Cy O'Neil, verified",
    ]);
    expect(notes).toContain(`Left out, no email address (1): ${place}`);
    expect(notes).toContain(`Social or single sign-on link not carried over (1): ${at('cy')}`);
  });

  test.each([
    ['before', (files) => files],
    ['after', (files) => files.toReversed()],
  ])('takes the profiles %s the hashes', async (_, ordered) => {
    const notes = [];
    for (const file of ordered([jsonLines(...profiles()), hashes()]))
      notes.push(...(await importFrom('auth0', file)));
    expect(await accounts()).toEqual(
      expect.arrayContaining(['ada: Ada, verified, password', 'di: di, verified, password']),
    );
    expect(notes).toContain(`Second factor not carried over (1): ${at('ada')}`);
    await expectSignIn('ada', BCRYPT);
  });

  describe.each([
    ['first', (records) => records],
    ['last', (records) => records.toReversed()],
  ])("with a stranger's unverified record %s", (_, ordered) => {
    const records = () =>
      ordered([
        { email: at('ADA'), email_verified: false, name: 'Stranger', passwordHash: BCRYPT.hash },
        { email: at('ada'), email_verified: true, name: 'Ada', user_id: 'google-oauth2|1' },
      ]);

    test('the verified account gets nothing from it', async () => {
      const notes = await importFrom('auth0', jsonLines(...records()));
      expect(await accounts()).toEqual(['ada: Ada, verified']);
      expect(notes).toContain(`Address repeated, and a password left out (1): ${at('ada')}`);
    });

    test('nor its hash from a separate file', async () => {
      for (const record of records()) await importFrom('auth0', jsonLines(record));
      expect(await accounts()).toEqual([expect.stringMatching(/, verified$/)]);
    });
  });

  test('merges verified records of one address', async () => {
    const ada = { email: at('ada'), email_verified: true };
    await importFrom(
      'auth0',
      jsonLines(
        { ...ada, name: 'Ada' },
        { ...ada, passwordHash: BCRYPT.hash },
        { ...ada, blocked: true },
      ),
    );
    expect(await accounts()).toEqual(['ada: Ada, verified, password, suspended']);
  });

  test('mends an unusable name, but not over the name of an existing account', async () => {
    await app.import({ users: [{ email: at('a'), name: 'Chosen here' }] });
    const long = `${'x'.repeat(99)}😀 and more`;
    const names = { a: long, b: long, c: 'Two\nlines\0', d: '\u200b', e: 42 };
    const records = Object.entries(names).map(([local, name]) => ({
      email: at(local),
      email_verified: false,
      name,
    }));
    await importFrom('auth0', jsonLines(...records));
    expect(await accounts()).toEqual([
      'a: Chosen here',
      `b: ${'x'.repeat(99)}😀`,
      'c: Two lines',
      'd: d',
      'e: e',
    ]);
  });

  test('names every problem by its line, quotes no hash, and imports nothing', async () => {
    const user = (local, fields) =>
      JSON.stringify({ email: at(local), email_verified: true, ...fields });
    const lines = [
      user('a', {}),
      '',
      user('b', { passwordHash: BCRYPT.hash }).slice(0, -1),
      user('c', { blocked: 'perhaps' }),
      '7',
      user('d', { passwordHash: BCRYPT.hash.replace('04', '20') }),
      user('e e', {}),
      user('f\0', {}),
    ];
    await expect(importFrom('auth0', lines.join('\n'))).rejects.toMatchObject({
      problems: [
        'line 3: is not valid JSON',
        'line 4: blocked must be true or false',
        'line 5: is not a user',
        'line 6: passwordHash is bcrypt, but its cost is 20, and must be 4 to 15',
        'line 7: email must be an email address',
        'line 8: email must not contain NUL or a lone surrogate',
      ],
    });
    expect(await accounts()).toEqual([]);
  });
});

const clerkCsv = (...rows) =>
  [
    'id,first_name,last_name,username,primary_email_address,primary_phone_number,verified_email_addresses,unverified_email_addresses,verified_phone_numbers,unverified_phone_numbers,totp_secret,password_digest,password_hasher',
    ...rows,
  ].join('\r\n');

describe('Clerk', () => {
  test("reads the dashboard's CSV", async () => {
    const argon2 = HASHES['argon2id'];
    const notes = await importFrom(
      'clerk',
      clerkCsv(
        `user_1,Ada,Lovelace,,${at('ada')},,${at('old')}|${at('ada')},,,,JBSWY3DP,"${argon2.hash}",argon2id`,
        `user_2,,,bobby,${at('bob')},,${at('jimbob')},${at('bob')},,,,${DIGEST}$${SALT}$${SIGNER_KEY}$Bw==$8$14,scrypt_firebase`,
        `user_3,Cy,,,${at('cy')},,${at('cy')},,,,,,bcrypt`,
        'user_4,Di,,,,+15550100,,,+15550100,,,,',
      ),
    );
    expect(await accounts()).toEqual([
      'ada: Ada Lovelace, verified, password',
      'bob: bob, password',
      'cy: Cy, verified',
    ]);
    expect(notes).toContain(`Second factor not carried over (1): ${at('ada')}`);
    await expectSignIn('ada', argon2);
    await expectSignIn('bob', FIREBASE);
  });

  test('refuses a hasher that only looks like a known one, and a row of the wrong length', async () => {
    const { hash } = HASHES["Django's pbkdf2_sha256"];
    const file = clerkCsv(`user_1,,,,${at('ada')},,,,,,,${hash},pbkdf2_sha256`, 'user_2,Bob');
    await expect(importFrom('clerk', file)).rejects.toMatchObject({
      problems: [
        'line 3: has 2 cells, but the header has 13',
        expect.stringMatching(/^line 2: password_hasher must be one of bcrypt, /),
      ],
    });
  });
});

function supabaseRows() {
  const past = '2024-02-26 14:04:29.153624+00';
  const row = (email, fields) => ({
    email,
    encrypted_password: null,
    email_confirmed_at: past,
    banned_until: null,
    deleted_at: null,
    raw_user_meta_data: {},
    raw_app_meta_data: { providers: ['email'] },
    ...fields,
  });
  return [
    row(at('ada'), {
      encrypted_password: BCRYPT.hash,
      raw_user_meta_data: { full_name: 'Lovelace, Ada' },
      banned_until: past,
    }),
    row(at('bob'), {
      encrypted_password: HASHES["Supabase's $fbscrypt$"].hash,
      email_confirmed_at: null,
    }),
    row(at('cy'), {
      encrypted_password: '',
      banned_until: '2999-01-01 00:00:00+00',
      raw_app_meta_data: { providers: ['github'] },
    }),
    row('0b5Vp3obfuscated', { deleted_at: past }),
    row(null, { email_confirmed_at: null }),
  ];
}

describe('Supabase', () => {
  function csv(nothing) {
    const quoted = (value) =>
      `"${(typeof value === 'string' ? value : JSON.stringify(value)).replaceAll('"', '""')}"`;
    const rows = supabaseRows().map((row) =>
      Object.values(row).map((value) => (value === null ? nothing : quoted(value))),
    );
    return [Object.keys(supabaseRows()[0]), ...rows].join('\n');
  }

  test.each([
    ['JSON', () => JSON.stringify(supabaseRows())],
    ['CSV with empty cells', () => csv('')],
    ['CSV with NULL', () => csv('NULL')],
  ])('reads %s', async (_, content) => {
    const notes = await importFrom('supabase', content());
    expect(await accounts()).toEqual([
      'ada: Lovelace, Ada, verified, password',
      'bob: bob, password',
      'cy: cy, verified, suspended',
    ]);
    expect(notes.slice(0, 2)).toEqual([
      expect.stringContaining('Left out, deleted (1)'),
      expect.stringContaining('Left out, no email address (1)'),
    ]);
    expect(notes).toContain(`Social or single sign-on link not carried over (1): ${at('cy')}`);
    await expectSignIn('ada', BCRYPT);
  });

  test('does not take an unreadable date for a confirmation', async () => {
    const file = JSON.stringify([{ ...supabaseRows()[0], email_confirmed_at: 'false' }]);
    await expect(importFrom('supabase', file)).rejects.toMatchObject({
      problems: ['user 1: email_confirmed_at must be a date and time'],
    });
  });
});

const firebaseJson = (fields = {}) =>
  JSON.stringify({
    users: [
      {
        localId: '1',
        email: at('ada'),
        emailVerified: true,
        passwordHash: DIGEST,
        salt: SALT,
        displayName: 'Lovelace, Ada',
        ...fields,
      },
      {
        localId: '2',
        email: at('bob'),
        emailVerified: false,
        disabled: true,
        providerUserInfo: [{ providerId: 'google.com' }],
      },
      { localId: '3' },
    ],
  });

describe('Firebase', () => {
  const row = (cells) => Object.assign(Array(29).fill(''), cells).join();
  // Firebase quotes neither a URL with a comma nor the custom claims.
  const csv = () =>
    [
      row({
        ...['1', at('ada'), true, DIGEST, SALT, '"Lovelace, Ada"'],
        26: false,
        27: '{"admin":true}',
      }),
      row({
        ...['2', at('bob'), false],
        6: 'https://example.com/w_9,h_9/b.png',
        7: '108',
        26: true,
      }),
      row(['3', '', false]),
    ].join('\n');
  const asJson = JSON.stringify({
    algorithm: 'SCRYPT',
    signerKey: SIGNER_KEY,
    saltSeparator: 'Bw==',
    rounds: 8,
    memoryCost: 14,
  });

  test.each([
    ["JSON, with the console's parameters", firebaseJson, HASH_CONFIG],
    ['CSV, with the parameters as JSON', csv, asJson],
  ])('reads %s', async (_, content, config) => {
    const notes = await importFrom('firebase', content(), config);
    expect(await accounts()).toEqual([
      'ada: Lovelace, Ada, verified, password',
      'bob: bob, suspended',
    ]);
    expect(notes).toContain(`Social or single sign-on link not carried over (1): ${at('bob')}`);
    await expectSignIn('ada', FIREBASE);
  });

  test.each([
    '"Bob" Baker',
    'Bob "B" Baker',
    'Bob "B"',
    '"Bob"',
    '"Bob',
    'Baker, "Bob"',
    '"Bob", Jr.',
    '"Bob" Baker, Jr., MD',
    'Bob,,Baker',
  ])('keeps the name %s, which its CSV does not escape', async (name) => {
    const cell = name.includes(',') ? `"${name}"` : name;
    const picture = 'https://example.com/b.png';
    const google = { 6: picture, 7: '108', 8: at('b'), 9: cell, 10: picture };
    // Newer versions escape the custom claims, and older ones do not.
    const rows = [
      row(['1', at('a'), false, '', '', cell]),
      row({
        ...['2', at('b'), false, '', '', cell],
        ...google,
        26: true,
        27: '"{""a"":1,""b"":""c""}"',
      }),
      row({ ...['3', at('c'), false, '', '', cell], 26: true, 27: '{"a":1,"b":"c"}' }),
    ];
    await importFrom('firebase', rows.join('\r\n'));
    expect(await accounts()).toEqual([
      `a: ${name}`,
      `b: ${name}, suspended`,
      `c: ${name}, suspended`,
    ]);
  });

  test('reads a CSV file whose quotes another program has escaped', async () => {
    await importFrom('firebase', row(['1', at('bob'), false, '', '', '"""Bob"" Baker"']));
    expect(await accounts()).toEqual(['bob: "Bob" Baker']);
  });

  test('is imported by the command, which prints the notes', async () => {
    const files = [save('export', firebaseJson()), '--hash-config', save('config', HASH_CONFIG)];
    const env = { APP_SECRET, DATABASE_URL: app.config.DATABASE_URL };
    expect(await newWorkspace().run(['import', '--from', 'firebase', ...files], env)).toEqual({
      code: 0,
      output: expect.stringContaining('Left out, no email address (1): user 3'),
    });
    await expectSignIn('ada', FIREBASE);
  });

  test('needs the parameters only if there are hashes', async () => {
    await expect(importFrom('firebase', firebaseJson())).rejects.toThrow('--hash-config');
    await importFrom('firebase', firebaseJson({ passwordHash: undefined }));
    expect(await accounts()).toHaveLength(2);
  });

  test('refuses redacted hashes', async () => {
    const file = firebaseJson({ passwordHash: 'UkVEQUNURUQ=', salt: undefined });
    await expect(importFrom('firebase', file, HASH_CONFIG)).rejects.toThrow('has redacted');
  });

  test.each([
    ['rounds: must be given, as a number', 'rounds: 8,', ''],
    ['base64_signer_key: must be given, as base64', '==,', '…,'],
    ['algorithm: must be SCRYPT', 'SCRYPT', 'BCRYPT'],
    ['its work factor is 1099511627776', 'mem_cost: 14', 'mem_cost: 40'],
  ])('says of bad parameters "%s", and quotes no key', async (message, from, to) => {
    const refusal = await refusalOf(
      importFrom('firebase', firebaseJson(), HASH_CONFIG.replace(from, to)),
    );
    expect(refusal.split('\n').slice(1)).toEqual([expect.stringContaining(message)]);
    expect(refusal).not.toContain(SIGNER_KEY.slice(0, 12));
  });
});

describe.each(['auth0', 'clerk', 'supabase', 'firebase'])('--from %s', (vendor) => {
  test("refuses another product's file", async () => {
    const files = {
      auth0: jsonLines({ email: at('ada'), email_verified: true }),
      clerk: clerkCsv(`user_1,Ada,,,${at('ada')},,,,,,,,`),
      supabase: JSON.stringify(supabaseRows()),
      firebase: firebaseJson(),
      spreadsheet: `email,name\n${at('ada')},Ada`,
      ours: JSON.stringify({ users: [{ email: at('ada'), name: 'Ada', emailVerified: true }] }),
    };
    for (const [, file] of Object.entries(files).filter(([name]) => name !== vendor)) {
      await expect(importFrom(vendor, file)).rejects.toThrow(
        new RegExp(`export is not .*${vendor}`, 'i'),
      );
    }
  });

  test('refuses a file without users', async () => {
    for (const file of ['', '[]'])
      await expect(importFrom(vendor, file)).rejects.toThrow('has no users');
  });
});

test.each([
  ['--from must be one of auth0, clerk, supabase, firebase', 'okta', '[]', undefined],
  ['--hash-config is only for --from firebase', 'clerk', '[]', HASH_CONFIG],
  ['Cannot unpack', 'auth0', gzipSync('[]').subarray(0, 12), undefined],
  ['has no user with an email address', 'auth0', '{"email_verified":true}', undefined],
  ['line 2, column 1', 'firebase', '{"users": [\n', undefined],
])('says "%s"', async (message, vendor, content, config) => {
  await expect(importFrom(vendor, content, config)).rejects.toThrow(message);
});

test('an export that is given without --from gets that advice', async () => {
  const workspace = newWorkspace();
  const line = JSON.stringify({ email: 'ada@example.com', email_verified: true });
  writeFileSync(join(workspace.folder, 'users.json'), `${line}\n${line}\n`);
  expect(await workspace.run(['import', 'users.json'])).toEqual({
    code: 1,
    output: expect.stringContaining('add --from auth0|clerk|supabase|firebase'),
  });
});
