import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { features } from '../src/app.ts';
import { coreSettings } from '../src/platform/settings/core-settings.ts';
import { useApp } from './support/app.ts';
import { unique } from './support/database.ts';
import { ORG_1 } from './support/fixtures.ts';
import { JOB, machine } from './support/oauth.ts';
import { useWorkspaces } from './support/process.ts';

const app = useApp();

const read = (path) => readFileSync(path, 'utf8');
const range = (length) => Array.from({ length }, (_, n) => n);

/** The lines that the command prints. A failure rejects, with `stderr`. */
async function run(command, args, env = {}) {
  const options = { env: { PATH: process.env.PATH, TENANTRY_URL: app.url, ...env } };
  return (await promisify(execFile)(command, args, options)).stdout.trimEnd().split('\n');
}

// That tsconfig maps the package to its source, so the state of client/dist does not matter.
const TSX_TSCONFIG_PATH = 'test/issuer/tsconfig.example.json';
const node = (args, env = {}) =>
  run(process.execPath, ['--import', 'tsx', ...args], { TSX_TSCONFIG_PATH, ...env });

/** A machine client of its own, in the form in which the examples take it. */
async function createJob() {
  const job = { CLIENT_ID: unique('job'), CLIENT_SECRET: unique('secret') };
  const client = { id: job.CLIENT_ID, secret: job.CLIENT_SECRET, name: 'Job', type: 'machine' };
  await app.import({ clients: [client] });
  return job;
}

function organizationWith(job, role, emails = ['owner@example.com']) {
  return {
    id: crypto.randomUUID(),
    slug: unique('org'),
    name: unique('Organization '),
    members: emails.map((email) => ({ email, roles: ['owner'] })),
    clients: [{ id: job.CLIENT_ID, roles: [role] }],
  };
}

test("the README's curl lines get a token and list the members", async () => {
  const [, lines] = /```sh\n(TOKEN=.*?)```/s.exec(read('README.md'));
  const [answer] = await run('sh', ['-ec', lines.replaceAll('http://localhost:4000', app.url)]);
  const nodes = [
    { user: { email: 'owner@example.com' }, roles: [{ name: 'owner' }] },
    { user: { email: 'user@example.com' }, roles: [{ name: 'admin' }] },
  ];
  expect(JSON.parse(answer)).toEqual({
    data: {
      organization: { name: 'Organization One', members: { nodes: expect.arrayContaining(nodes) } },
    },
  });
});

const DEMO_MEMBERS = ['owner@example.com: owner', 'user@example.com: admin'];

describe('list-members.js', () => {
  const SCRIPT = 'examples/list-members.js';

  test('lists the first demo organization when it is given nothing', async () => {
    expect((await node([SCRIPT])).toSorted()).toEqual(DEMO_MEMBERS);
  });

  test('lists each member once when there is more than one page', async () => {
    const job = await createJob();
    const emails = range(105).map((n) => `paged${n}@example.com`);
    const organization = organizationWith(job, 'member', emails);
    const users = emails.map((email) => ({ email, name: 'Paged' }));
    await app.import({ users, organizations: [organization] });

    const lines = await node([SCRIPT, organization.id], job);
    expect(lines.toSorted()).toEqual(emails.map((email) => `${email}: owner`).toSorted());
  });

  test('says why it got no token', () =>
    expect(node([SCRIPT], { CLIENT_SECRET: 'wrong' })).rejects.toMatchObject({
      stderr: expect.stringContaining('No token: invalid_client'),
    }));
});

describe('machine-client.js', () => {
  const shortLived = useApp({ env: { ACCESS_TOKEN_TTL: '60' } });

  // Moves its own clock, and prints the token that each request carries.
  const SCRIPT = `
    import { machineClient } from './examples/machine-client.js';
    const api = machineClient({ organization_id: '${ORG_1}' });
    api.requestConfig.fetch = (url, init) => {
      console.log(init.headers.get('authorization'));
      return fetch(url, init);
    };
    const start = Date.now();
    for (const seconds of [0, 40, 55, 65]) {
      Date.now = () => start + seconds * 1000;
      await api.request('{ organization { name } }');
    }`;

  test('keeps its token for most of its life, and renews it before it expires', async () => {
    const env = { TENANTRY_URL: shortLived.url };
    const [first, ...later] = await node(['--input-type=module', '--eval', SCRIPT], env);
    const renewed = later.at(-1);
    expect(renewed).not.toBe(first);
    expect(later).toEqual([first, renewed, renewed]);
  });
});

describe('walk-organizations.js', () => {
  const SCRIPT = 'examples/walk-organizations.js';

  test("counts the members of the demo job's organizations, and of no others", async () => {
    expect((await node([SCRIPT])).toSorted()).toEqual([
      'Organization One: 2 members',
      'Organization Two: 2 members',
    ]);
  });

  test('passes over an organization whose members it may not read', async () => {
    const job = await createJob();
    const [closed, open] = ['billing', 'member'].map((role) =>
      organizationWith(job, role, ['owner@example.com', 'user@example.com']),
    );
    await app.import({ organizations: [closed, open] });
    expect(await node([SCRIPT], job)).toEqual([`${open.name}: 2 members`]);
  });
});

test('the typed client prints the team', async () => {
  const { token } = await machine(app, JOB, { organization_id: ORG_1 });
  const [name, ...members] = await node(['examples/typed-client/main.ts'], { TOKEN: token });
  expect([name, ...members.toSorted()]).toEqual(['Organization One', ...DEMO_MEMBERS]);
});

describe('the settings', () => {
  const newWorkspace = useWorkspaces();
  const inExample = read('.env.example').match(/(?<=^# )[A-Z_]+(?==)/gm);
  const [section] = /^## Settings$.*?^## /ms.exec(read('docs/deployment.md'));
  const explained = section.match(/(?<=`)[A-Z_]+(?=[`=])/g);

  test.each([
    ['.env.example', inExample],
    ['docs/deployment.md', explained],
  ])("%s has every one of the core's", (_file, names) => {
    expect(names).toEqual(expect.arrayContaining(coreSettings.names));
  });

  test('.env.example names nothing unknown, but for the password for compose.yaml', () => {
    const declared = features
      .flatMap(({ settings = [] }) => settings)
      .flatMap(({ names }) => names);
    // The manual still explains the settings of a feature that a fork has deleted.
    const known = [...declared, ...explained, 'POSTGRES_PASSWORD'];
    expect(inExample.filter((name) => !known.includes(name))).toEqual([]);
  });

  test("compose.yaml trusts its network's gateway alone, and publishes on loopback alone", () => {
    const compose = read('compose.yaml');
    expect(compose).toContain(`TRUST_PROXY: ${/gateway: ([\d.]+)/.exec(compose)[1]}$`);
    expect(compose.match(/ports: .*/g)).toEqual(["ports: ['127.0.0.1:4000:4000']"]);
  });

  test('a .env saved with a BOM and CRLF is read from its first line to its last', async () => {
    const workspace = newWorkspace();
    const text = `\uFEFFPORT=http\nRATE_LIMIT=off#1\n${read('.env.example')}WORKER=maybe\n`;
    writeFileSync(join(workspace.folder, '.env'), text.replaceAll('\n', '\r\n'));
    expect((await workspace.run(['serve'])).output.trimEnd().split('\n')).toEqual([
      expect.stringContaining('RATE_LIMIT in .env is used only up to its #'),
      'The settings are not valid:',
      '  PORT must be a whole number from 1 to 65535',
      '  WORKER must be "on" or "off"',
    ]);
  });
});
