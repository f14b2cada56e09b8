import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { createDatabase, runSql } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { DEMO_OWNER, ORG_1 } from '../support/fixtures.ts';
import { JOB, machine, signIn } from '../support/oauth.ts';
import { freePort } from '../support/ports.ts';
import { Folder } from './project.ts';

// One small project, from the packed tarball to production. Each test goes on from the one before.

const APP_SECRET = 'a secret that only the tests ever use';

const root = mkdtempSync(join(tmpdir(), 'tenantry-project-'));
// Beside the project and not above it, where Node would find the libraries that the project lacks.
const scratch = new Folder(mkdtempSync(join(root, 'installer-')));
const checkout = new Folder(resolve('.'));
const acme = new Folder(join(root, 'acme'));
let tarball;

afterAll(() => rmSync(root, { recursive: true, force: true }));

beforeAll(async () => {
  await checkout.run(`npm pack --pack-destination ${scratch.path}`);
  tarball = join(scratch.path, readdirSync(scratch.path)[0]);
  await scratch.run(`npm install --no-audit --no-fund --prefix . ${tarball}`);
  await scratch.run('npx --no tenantry init ../acme');
  await acme.run('npm install --no-audit --no-fund');
});

const tablesOf = async (url) =>
  (await runSql(url, `SELECT tablename FROM pg_tables WHERE schemaname = 'public'`)).map(
    ({ tablename }) => tablename,
  );

test('init writes a small project that depends on where the command came from', () => {
  expect(readdirSync(acme.path)).toEqual(
    expect.arrayContaining(
      'package.json tsconfig.json src schema.graphql migrations test README.md'.split(' '),
    ),
  );
  const vendored = `vendor/${basename(tarball)}`;
  expect(JSON.parse(acme.read('package.json')).dependencies.tenantry).toBe(`file:${vendored}`);
  expect(acme.read(vendored) === scratch.read(basename(tarball))).toBe(true);
  const code = ['src', 'test']
    .flatMap((folder) =>
      readdirSync(join(acme.path, folder), { recursive: true }).map((it) => join(folder, it)),
    )
    .filter((path) => path.endsWith('.ts'))
    .map(acme.read);
  expect(code.join('').split('\n').length).toBeLessThan(600);
});

test('the libraries of features that it does not list are not installed', () => {
  const installed = (name) => existsSync(join(acme.path, 'node_modules', name));
  const unlisted = ['stripe', '@node-saml/node-saml', 'csv-parse', '@opentelemetry/core'];
  expect(unlisted.filter(installed)).toEqual([]);
  expect(installed('otpauth')).toBe(true);
});

test('npm start gives the first run: the playground, a sign-in and a first query', () =>
  acme.serving('npm start', {}, async (server) => {
    expect(await (await fetch(server.url)).text()).toContain('<title>Playground · Acme</title>');
    expect((await fetch(`${server.url}/dev/playground.js`)).status).toBe(200);
    const owner = await (await signIn(server, DEMO_OWNER)).organization(ORG_1);
    const job = await machine(server, JOB, { organization_id: ORG_1 });
    const query = '{ organization { name members { nodes { user { email } roles { name } } } } }';
    expect(await job.request(query)).toEqual(await owner.request(query));
    expect(server.output()).toContain('Acme is ready.');
  }));

test('the schema that init wrote is that of the code', () => acme.run('npm run check:drift'));

test("our own command does not open the project's database", async () => {
  expect(await acme.refusal('npx --no tenantry migrate')).toContain('Use "npm run cli --"');
  expect(await acme.run('npm run cli -- migrate')).toContain('The database is up to date.');
});

test('npm run dev notices a generated feature and its migration', () =>
  acme.serving('npm run dev', {}, async (server) => {
    await acme.run('npm run new:feature invoices');
    await eventually(
      async () => {
        const owner = await (await signIn(server, DEMO_OWNER)).organization(ORG_1);
        await owner.request('mutation { createInvoice(input: { name: "First" }) { id } }');
      },
      { timeoutMs: 60_000 },
    );
  }));

test('new:feature takes fields and flags, also those that npm keeps for itself', async () => {
  const fields = 'title:string amount:decimal dueOn:date status:enum:draft,signed';
  await acme.run(`npm run new:feature contracts ${fields} --parent invoices --shareable`);
  expect(acme.read('schema.graphql')).toContain('shareContract(');
});

test("the manual's code builds, and passes its tests and those of the guards", async () => {
  const sharing = acme.read('node_modules/tenantry/docs/sharing.md');
  for (const command of sharing.match(/^npm run new:feature .*/gm)) await acme.run(command);
  const pages = ['first-feature', 'app', 'features', 'plans', 'sharing'];
  const paths = pages.map((page) => `node_modules/tenantry/docs/${page}.md`);
  await acme.run(`node ${resolve('.ci/code-from-docs.js')} ${paths.join(' ')}`);
  acme.listFeature("export { helpDesk } from './help-desk/index.ts';");
  acme.listFeature("export { profiles } from './profiles/index.ts';");
  acme.listFeature("export { plans } from '../plans.ts';");
  acme.listFeature(sharing.match(/^export \{ documentFiles .*/m)[0]);
  await acme.run('npm run new:migration help-desk');
  await acme.run('npm run schema && npm run typecheck');

  const output = await acme.run('npm test -- --verbose');
  expect(output).toContain('the nightly job closes the old tickets of each organization');
  expect(output).toContain('createTicket');
  expect(output).toContain('createInvoice');
  expect(output).toContain('a file is read with VIEW on its folder');
  expect(output).toContain('contracts belong to their invoice');
});

test('a list that leaks between tenants fails those tests, by name', async () => {
  const path = 'src/features/invoices/invoice.service.ts';
  const service = acme.read(path);
  acme.write(
    path,
    service.replace(
      /paginateEntities\(.*\);/,
      'paginateEntities(ctx.acrossTenants, Invoice, page);',
    ),
  );
  const output = await acme.refusal('npm test -- --testNamePattern organization.invoices');
  acme.write(path, service);
  expect(output).toContain("organization.invoices › shows no row of another tenant's");
});

test("the app's choices and added fields take effect", async () => {
  const DATABASE_URL = await createDatabase();
  await acme.serving('npm start', { DATABASE_URL, APP_SECRET }, async (server) => {
    expect(await (await fetch(`${server.url}/assets/pages.css`)).text()).toContain('#5b21b6');
    const [{ id }] = await runSql(
      DATABASE_URL,
      `SELECT id FROM organizations WHERE slug = 'initech'`,
    );
    await runSql(
      DATABASE_URL,
      `UPDATE users SET pronouns = 'they'; UPDATE members SET job_title = 'Chief'`,
    );
    const owner = await (await signIn(server, DEMO_OWNER)).organization(id);
    await owner.request('mutation { setIndustry(industry: "Software") { id } }');
    const { organization, plans } = await owner.request(`{
      organization { industry roles { name } members { nodes { jobTitle user { pronouns } } } }
      plans { id }
    }`);
    expect(organization).toEqual({
      industry: 'Software',
      roles: expect.arrayContaining([{ name: 'auditor' }]),
      members: { nodes: [{ jobTitle: 'Chief', user: { pronouns: 'they' } }] },
    });
    expect(plans).toEqual([{ id: 'solo' }, { id: 'pro' }]);
  });
});

test('one database opens under the project and the fork in turn, with its tokens', async () => {
  const env = { DATABASE_URL: await createDatabase(), APP_SECRET, PORT: String(await freePort()) };
  const token = await acme.serving('npm start', env, async (server) => {
    const owner = await (await signIn(server, DEMO_OWNER)).organization(ORG_1);
    await owner.request('mutation { createTicket(subject: "Kept") { id } }');
    return owner.token;
  });
  expect(await tablesOf(env.DATABASE_URL)).not.toContain('sso_connections');

  await checkout.serving('node dist/src/cli/main.js serve', env, (server) =>
    server.api(token).request('mutation { updateOrganization(input: { name: "Both" }) { id } }'),
  );
  expect(await tablesOf(env.DATABASE_URL)).toContain('sso_connections');

  const read = await acme.serving('npm start', env, (server) =>
    server.api(token).request('{ organization { name tickets { nodes { subject } } } }'),
  );
  expect(read.organization).toEqual({ name: 'Both', tickets: { nodes: [{ subject: 'Kept' }] } });
});

test('a feature that is turned on later names the libraries to install', async () => {
  acme.listFeature("export { domains } from 'tenantry/features/domains';");
  // It must be named although the tests' cookie jar has brought it along.
  const [install] = /npm install .*tldts.*/.exec(await acme.refusal('npm run schema'));
  await acme.run(`${install} --no-audit --no-fund && npm run schema`);
  expect(acme.read('schema.graphql')).toContain('addDomain');
});

test('the production build runs without the sources and the development packages', async () => {
  await acme.run('npm run build && npm prune --omit=dev --no-audit --no-fund');
  for (const folder of ['src', 'migrations']) rmSync(join(acme.path, folder), { recursive: true });
  const env = {
    NODE_ENV: 'production',
    DATABASE_URL: await createDatabase(),
    PUBLIC_URL: 'https://api.example.com',
    SMTP_URL: `smtp://localhost:${await freePort()}`,
    APP_SECRET,
  };
  await acme.serving('node dist/src/main.js serve', env, async (server) => {
    const { __type } = await server.api().request('{ __type(name: "Ticket") { name } }');
    expect(__type).toEqual({ name: 'Ticket' });
  });
  expect(await tablesOf(env.DATABASE_URL)).toEqual(
    expect.arrayContaining(['tickets', 'email_domains']),
  );
});
