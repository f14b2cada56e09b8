import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { APP_SECRET, useApp } from '../support/app.ts';
import { Browser } from '../support/browser.ts';
import { createDatabase } from '../support/database.ts';
import { machine, signIn, WEB } from '../support/oauth.ts';
import { freePort } from '../support/ports.ts';
import { useWorkspaces } from '../support/process.ts';
import { outcomeOf, PLATFORM, TEMPLATE_ROLES } from './operator-fixtures.ts';

const app = useApp();
const newWorkspace = useWorkspaces();

test('an import sets up APIs, operators, token exchange and global roles, once', async () => {
  const client = { id: 'backoffice', secret: 'a-secret-for-the-back-office' };
  const api = { indicator: 'urn:example:reports', name: 'Reports', permissions: [{ name: 'run' }] };
  const role = { name: 'analyst', apiPermissions: [{ resource: api.indicator, name: 'run' }] };
  const settings = { operator: true, tokenExchange: true, globalRoles: [role.name] };
  const file = {
    apiResources: [api],
    roles: [role],
    clients: [{ ...client, name: 'Back office', type: 'machine', ...settings }],
  };
  await app.import(file);
  const operator = await machine(app, client, PLATFORM);
  const { apiResources, oauthClients } = await operator.request(`{
    apiResources { indicator name permissions { name } }
    oauthClients { nodes {
      id isGlobal isOperator allowsTokenExchange globalRoles { name apiPermissions { resource name } }
    } }
  }`);
  expect(apiResources).toContainEqual(api);
  expect(oauthClients.nodes).toContainEqual({
    id: client.id,
    isGlobal: true,
    isOperator: true,
    allowsTokenExchange: true,
    globalRoles: [role],
  });

  const events = () => app.sql('SELECT count(*) FROM audit_events');
  const before = await events();
  await app.import(file);
  expect(await events()).toEqual(before);
});

test('`operator add` leads from an empty production database to an operator token', async () => {
  const PORT = String(await freePort());
  const env = {
    NODE_ENV: 'production',
    APP_SECRET,
    PORT,
    HOST: '127.0.0.1',
    PUBLIC_URL: `http://localhost:${PORT}`,
    DATABASE_URL: await createDatabase(),
    SMTP_URL: `smtp://127.0.0.1:${await freePort()}`,
  };
  const workspace = newWorkspace();
  const first = { email: 'first@example.com', password: 'the first operator password' };
  const ownClient = { ...WEB, secret: 'a-secret-that-is-not-public' };
  const { redirectUri, ...client } = ownClient;
  const clients = [{ ...client, name: 'Console', type: 'web', redirectUris: [redirectUri] }];
  writeFileSync(join(workspace.folder, 'clients.json'), JSON.stringify({ clients }));

  const added = await workspace.run(['operator', 'add', first.email], env);
  expect(added).toMatchObject({ code: 0, output: expect.stringContaining('is an operator') });
  expect(await workspace.run(['import', 'clients.json'], env)).toMatchObject({ code: 0 });

  const server = await workspace.serve(env);
  server.config = { graphqlUrl: `${server.url}/graphql` };
  const page = await new Browser(server.url).open(added.output.match(/^http\S+$/m)[0]);
  await page.submit({ password: first.password });
  const api = await (await signIn(server, first, { client: ownClient })).account();
  expect(await outcomeOf(api, TEMPLATE_ROLES)).toBe('OK');
}, 180_000);
