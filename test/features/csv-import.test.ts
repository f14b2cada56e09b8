import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { rolledBack } from '../../src/features/import/dry-run.ts';
import { openImportFile } from '../../src/features/import/import-file.ts';
import { importSource } from '../../src/features/import/import.service.ts';
import { inTransaction, SYSTEM } from '../../src/platform/index.ts';
import { useApp } from '../support/app.ts';
import { unique } from '../support/database.ts';
import { importText } from '../support/import-files.ts';
import { useWorkspaces } from '../support/process.ts';

const app = useApp();
const newWorkspace = useWorkspaces();

const HEADER = 'email,name,organization,roles';
const csv = (...rows) => [HEADER, ...rows].join('\n');
const address = () => `${unique()}@example.com`;

const MEMBERSHIPS = `
  SELECT email, u.name, slug, o.name AS organization, ARRAY(
    SELECT name FROM member_roles JOIN roles ON roles.id = role_id WHERE member_id = m.id ORDER BY 1
  ) AS roles
  FROM members m JOIN users u ON u.id = user_id JOIN organizations o ON o.id = m.organization_id
  WHERE m.created_at > $1 ORDER BY slug, email`;

/** The memberships that the file adds. They are taken back, so that the next file starts afresh. */
function storedFrom(content, name = undefined) {
  const around = (ctx, work) =>
    rolledBack(ctx, async () => {
      const sql = 'SELECT max(created_at)::text AS last FROM members';
      const { last } = await ctx.acrossTenants.oneRow(sql);
      await work();
      return (await ctx.acrossTenants.rows(MEMBERSHIPS, [last])).map(Object.values);
    });
  return importText(app, content, { name, around });
}

const problemsWith = (content) =>
  importText(app, content).then(
    () => [],
    (error) => error.problems ?? error,
  );

async function existing(fields = {}) {
  const owner = address();
  const organization = { slug: unique(), name: unique('Name '), ...fields };
  await app.import({
    users: [{ email: owner, name: 'Owner' }],
    organizations: [{ ...organization, members: [{ email: owner, roles: ['owner'] }] }],
  });
  const [{ id }] = await app.sql('SELECT id FROM organizations WHERE slug = $1', [
    organization.slug,
  ]);
  return { ...organization, id, owner };
}

describe('a file as a spreadsheet saves it', () => {
  const clean = readFileSync('examples/members.csv', 'utf8');
  const STORED = [
    ['ada@example.com', 'Ada Lovelace', 'babbage-sons-co', 'Babbage, Sons & Co', ['owner']],
    [
      'grace@example.com',
      'Grace "Amazing" Hopper',
      'babbage-sons-co',
      'Babbage, Sons & Co',
      ['member'],
    ],
    ['ada@example.com', 'Ada Lovelace', 'cafe-nord', 'Café Nord', ['member']],
    ['sean@example.com', "O'Brien, Seán", 'cafe-nord', 'Café Nord', ['admin', 'member']],
    ['zoe@example.com', 'Zoë Müller', 'cafe-nord', 'Café Nord', ['owner']],
  ];
  const rows = [
    HEADER.split(','),
    ...STORED.map(([email, name, , organization, roles]) => [
      email,
      name,
      organization,
      String(roles),
    ]),
  ];
  const joined = (separator, change = (cells) => cells) =>
    rows.map((cells) => change(cells).join(separator)).join('\n');
  const quoted = (cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`);

  test.each([
    ['nothing unusual', clean],
    ['semicolons', joined(';')],
    ['tabs', joined('\t')],
    ["Excel's sep= line", `sep=|\r\n${joined('|')}`],
    ['every cell quoted', joined(',', quoted)],
    ['columns in another order', joined(';', (cells) => cells.toReversed())],
    ['other headings', clean.replace(HEADER, 'E-Mail,Full name,Organisation,Role(s)')],
    ['yet other headings', clean.replace(HEADER, 'EMAIL_ADDRESS,Name *,Company,Role')],
    ['a byte-order mark and CRLF', `\uFEFF${clean.replaceAll('\n', '\r\n')}`],
    ['UTF-16LE', Buffer.from(`\uFEFF${joined('\t')}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${clean}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(clean, 'latin1')],
    ['a title', `Members, by company, in May\nMade by;boss@example.com\n\n${joined(';')}`],
    ['a title with quotes', `"Acme" members\n${clean}`],
    ['a title that lists the columns', `Members: name, email, organization, roles\n${clean}`],
    ['that title, and semicolons', `All, by name, email, organization, roles\n${joined(';')}`],
    ['the header again, in capitals', `${clean}${HEADER.toUpperCase()}`],
    ['empty rows', clean.replaceAll('\n', '\n\n,,,\n \n')],
    ['empty columns', joined(';', (cells) => ['', ...cells.toSpliced(2, 0, ''), ''])],
    [
      'stray spaces',
      joined(' ,\u00a0', (cells) =>
        quoted(cells.map((it) => ` ${it.replace(' ', ' \u00a0')}\u200b`)),
      ),
    ],
    ['a no-break space after a quote', joined('\u00a0,', quoted)],
    ['accents as separate characters', clean.normalize('NFD')],
    [
      'other letter case',
      clean
        .replaceAll('owner', 'Owner')
        .replace('ada@', 'ADA@')
        .replace('Nord,member', 'NORD,member'),
    ],
    [
      'one row for each role',
      `${clean.replace('admin, member', 'admin')}sean@example.com,,Café Nord,member`,
    ],
    ['roles on several lines', clean.replace('admin, member', 'admin\nmember')],
    ['everything twice', clean + clean],
  ])('gives the same result with %s', async (_, content) => {
    expect(await storedFrom(content)).toEqual(STORED);
  });

  test('is told from JSON by its content, whatever its name', async () => {
    expect(await storedFrom(joined('\t'), 'export')).toEqual(STORED);
    const json = Buffer.from(
      `\uFEFF\n ${JSON.stringify({ users: [{ email: address(), name: 'A' }] })}`,
      'utf16le',
    );
    expect((await importText(app, json)).changes).toEqual(new Map([['user.created', 1]]));
  });

  test('may have the name in two columns, and letters that Latin-1 lacks', async () => {
    const text = 'Last name;First name;Mail;Org;Role\nO\x92Neil;\x8aárka;s@example.com;Oak;owner';
    expect(await storedFrom(Buffer.from(text, 'latin1'))).toEqual([
      ['s@example.com', 'Šárka O’Neil', 'oak', 'Oak', ['owner']],
    ]);
  });
});

test('the notes say what was left out, and a repeat changes nothing', async () => {
  const organization = unique();
  const text = `Staff\n,${HEADER},Phone\n1,${address()},Zoë,${organization},owner,555\n2,${address()},Al,${organization}`;
  expect((await importText(app, Buffer.from(text, 'latin1'))).notes).toEqual([
    'Read as Windows-1252, because line 3 is not UTF-8.',
    'Skipped line 1, which is above the header.',
    'Ignored columns: number 1, which has no heading, "Phone".',
    'Members that the file gives no role: 1.',
  ]);
  expect((await importText(app, text)).changes).toEqual(new Map());
});

test('rows far down a file keep their line', async () => {
  const rows = Array.from({ length: 2_500 }, () => 'a@example.com,Ann,Oak,owner');
  expect(await problemsWith(`Title\n${csv(...rows, 'nobody,Bo,Oak,')}`)).toEqual([
    'line 2503: the email must be an email address',
  ]);
});

test('a role may have a comma in its name', async () => {
  await app.import({ roles: [{ name: 'Sales, EU' }] });
  const stored = await storedFrom(
    csv('a@example.com,A,Oak,owner', 'b@example.com,B,Oak,"sales, eu"'),
  );
  expect(stored[1].at(-1)).toEqual(['Sales, EU']);
});

describe('an existing organization', () => {
  test.each(['slug', 'name', 'id'])('is found by its %s, reported, and not renamed', async (by) => {
    const { slug, name, owner, ...rest } = await existing();
    const cell = { slug, name, ...rest }[by].toUpperCase();
    const text = csv(`a@example.com,A,${cell},admin`);
    expect(await storedFrom(text)).toEqual([['a@example.com', 'A', slug, name, ['admin']]]);
    expect((await importText(app, text, { around: rolledBack })).notes).toEqual([
      `"${cell}" (line 2) is the existing organization "${name}" (${slug}), owned by ${owner}.`,
    ]);
  });

  test('is not joined only because it has the slug that a new one would get', async () => {
    await existing({ slug: 'elm-inc' });
    const text = csv(`${address()},A,Elm Inc.,owner`);
    expect((await storedFrom(text))[0].slice(2, 4)).toEqual([
      expect.stringMatching(/^elm-inc-\w{6}$/),
      'Elm Inc.',
    ]);
    expect((await importText(app, text)).notes).toEqual([
      expect.stringContaining('not the existing elm-inc'),
    ]);
    expect((await importText(app, text)).changes).toEqual(new Map());
  });

  test('is not joined if it takes the slug while the import runs', async () => {
    const slug = unique();
    const around = (ctx, work) => {
      const rows = ctx.acrossTenants.rows.bind(ctx.acrossTenants);
      ctx.acrossTenants.rows = async (sql, values) => {
        if (sql.includes('INSERT INTO users')) {
          await app.sql(`INSERT INTO organizations (slug, name) VALUES ($1, 'Theirs')`, [slug]);
        }
        return rows(sql, values);
      };
      return work();
    };
    await expect(importText(app, csv(`${address()},A,${slug},owner`), { around })).rejects.toThrow(
      'a slug was just taken',
    );
  });

  test.each(['name', 'slug'])('is refused if its %s is the name of another', async (field) => {
    const first = await existing();
    const second = await existing({ name: first[field] });
    expect(await problemsWith(csv(`${address()},A,${first[field]},member`))).toEqual([
      expect.stringMatching(`^line 2: .* fits 2 organizations: .*${first.id}.*${second.id}`),
    ]);
  });

  test('is refused while it is held', async () => {
    const { id, slug } = await existing();
    await app.sql('UPDATE organizations SET closed_at = now() WHERE id = $1', [id]);
    expect(await problemsWith(csv(`${address()},A,${slug},member`))).toEqual([
      `line 2: "${slug}" is held, or is being deleted`,
    ]);
  });
});

describe('a file is refused, with line and cause, for', () => {
  const OWNER = 'a@example.com,Ann,Oak,owner';
  const withRow = (row) => csv(OWNER, row);

  test.each([
    [
      'quotes that swallow a row in an ignored column',
      `${HEADER},team\n${OWNER},"\nb@example.com,Bo,Oak,admin,"`,
      'line 2: a cell runs on into the next row',
    ],
    [
      'half a name',
      `${HEADER.replace('name', 'First name')}\n${OWNER}`,
      'line 1: the column "First name" is only a part',
    ],
    [
      "a formula's error",
      withRow('b@example.com,#N/A,Oak,admin'),
      "line 3: the name is the spreadsheet's error",
    ],
    ['no header', OWNER, 'line 1: there is no header'],
    [
      'no organization column',
      'email,name\na@example.com,Ann',
      'line 1: there is no column "organization"',
    ],
    [
      'two columns for one thing',
      `${HEADER},E-Mail\n${OWNER}`,
      'line 1: the columns "email" and "E-Mail" both',
    ],
    [
      'a name beside half a name',
      `${HEADER},Surname\n${OWNER}`,
      'line 1: the columns "name" and "Surname" both',
    ],
    [
      'passwords',
      `${HEADER},Initial password\n${OWNER},x`,
      'line 1: the column "Initial password" looks like',
    ],
    [
      'a member above the header',
      `b@example.com,Bo,Oak,admin\n${csv(OWNER)}`,
      'line 1: a member is above',
    ],
    [
      'too many cells',
      withRow('b@example.com,Bo,Oak,admin,member'),
      'line 3: there are more cells',
    ],
    [
      'a quote that is not closed',
      withRow('b@example.com,"Bo,Oak,admin'),
      'line 3: a cell begins with a quote',
    ],
    [
      'a quote that is not opened',
      withRow('b@example.com,Bo",Oak,admin'),
      'line 3: the name has a quote',
    ],
    [
      'quotes that swallow a row',
      withRow('b@example.com,"Bo,Oak,\nc@example.com,Cy",Oak,'),
      'line 3: the name runs on',
    ],
    [
      'a bad address',
      withRow('Bo <b@example.com>,Bo,Oak,admin'),
      'line 3: the email must be an email address',
    ],
    [
      'an empty organization',
      withRow('b@example.com,Bo,,admin'),
      'line 3: the organization is empty',
    ],
    [
      'a new account without a name',
      withRow('b@example.com,,Oak,admin'),
      'line 3: b@example.com has no account',
    ],
    [
      'two names',
      withRow('a@example.com,Anne,Oak,admin'),
      'line 3: a@example.com is "Anne" here, but "Ann" on line 2',
    ],
    [
      'an unknown role',
      withRow('b@example.com,Bo,Oak,admin;boss'),
      'line 3: "boss" is not one of the roles',
    ],
    [
      'no owner',
      withRow('b@example.com,Bo,Ash,admin'),
      'line 3: "Ash" would be a new organization, but',
    ],
    [
      'two spellings',
      withRow('b@example.com,Bo,Oak.,owner'),
      'line 3: "Oak." may be "Oak" of line 2',
    ],
    [
      'an unknown id',
      withRow('b@example.com,Bo,00000000-0000-4000-8000-00000000dead,owner'),
      /^line 3: .* is the id of no/,
    ],
    [
      'mixed encodings',
      Buffer.concat([
        Buffer.from(csv('a@example.com,Zoë,Oak,owner\n')),
        Buffer.from('b@example.com,Zoë,Oak,', 'latin1'),
      ]),
      'line 3: is not UTF-8, but line 2 has UTF-8',
    ],
    [
      'another code page',
      Buffer.from(withRow('b@example.com,Ren\x8fe,Oak,'), 'latin1'),
      'line 3: has a character of another',
    ],
  ])('%s', async (_, content, problem) => {
    expect(await problemsWith(content)).toEqual([expect.stringMatching(problem)]);
  });

  test('a heading that was not understood', async () => {
    expect(await problemsWith(`${HEADER.replace('roles', 'Access')}\n${OWNER}`)).toEqual([
      expect.stringContaining('no row gives it an "owner"'),
      'There is no column for the roles.',
      'Ignored columns: "Access".',
    ]);
  });

  test('being a workbook', async () => {
    await expect(importText(app, 'PK\x03\x04\0', { name: 'members.xlsx' })).rejects.toThrow(
      'is a workbook',
    );
  });

  test('all of its problems in one run, and nothing is changed', async () => {
    const text = `sep=,\n\n${csv('a@example.com,"Ann\nLee",Oak,owner', 'b@example.com,"Bo,Oak,', '', 'c@example.com,"Cy",Oak,boss', 'nobody,Di,Oak,')}`;
    const lines = (await problemsWith(text)).map((problem) => problem.split(':')[0]);
    expect(lines).toEqual(['line 6', 'line 8', 'line 9']);
    expect(await app.sql(`SELECT FROM users WHERE email = 'a@example.com'`)).toEqual([]);
  });
});

test('a dry run of a CSV says what the import then does', async () => {
  const workspace = newWorkspace();
  const file = resolve('examples/members.csv');
  const counts = '  user.created: 4\n  organization.created: 2\n  member.added: 5\n';
  expect(await workspace.run(['import', file, '--dry-run'])).toEqual({
    code: 0,
    output: expect.stringContaining(`Would change:\n${counts}This was a dry run`),
  });
  expect(await workspace.run(['import', file])).toEqual({
    code: 0,
    output: expect.stringContaining(`Changed:\n${counts}Imported ${file}.`),
  });
}, 240_000);

test('a file that can be read only once, such as a pipe, is imported', async () => {
  const pipe = join(newWorkspace().folder, 'pipe');
  execFileSync('mkfifo', [pipe]);
  const [read] = await Promise.all([
    openImportFile(pipe, app.platform.catalogue.features),
    writeFile(pipe, `${HEADER}\npiped@example.com,Pia,Piped,owner\n`),
  ]);
  await inTransaction(app.platform, { author: SYSTEM }, (ctx) => importSource(ctx, read));
  expect(await app.sql(`SELECT FROM users WHERE email = 'piped@example.com'`)).toHaveLength(1);
});
