import { execSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { freePort } from '../../src/platform/db/embedded/cluster.ts';
import { createDatabase, runSql } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { ORG_1 } from '../support/fixtures.ts';
import { JOB, machine } from '../support/oauth.ts';
import { useWorkspaces } from '../support/process.ts';

jest.setTimeout(240_000);
const newWorkspace = useWorkspaces();

const CREATE = `mutation { createProject(input: { name: "Kept" }) { id } }`;
const LIST = `{ organization { projects { nodes { name } } } }`;

test('a first start prints a curl line that works, and Ctrl-C stops PostgreSQL', async () => {
  const workspace = newWorkspace();
  const server = await workspace.serve();
  await eventually(() => expect(server.output).toContain('curl'));
  expect(server.output).toMatch(/owner@example.com +demo-owner-password/);
  const answer = execSync(server.output.match(/curl .*/)[0], { encoding: 'utf8' });
  expect(JSON.parse(answer).data.organization.name).toBe('Organization One');

  expect(workspace.postgresPid()).toBeDefined();
  expect(await server.stop('SIGINT')).toMatchObject({ code: 0 });
  expect(workspace.postgresPid()).toBeUndefined();
});

test.each([
  ['SIGTERM', (server) => server.stop('SIGTERM')],
  ['kill -9', (server) => server.stop('SIGKILL')],
  [
    'kill -9 of PostgreSQL too',
    async (server, workspace) => {
      await server.stop('SIGKILL');
      process.kill(workspace.postgresPid(), 'SIGKILL');
    },
  ],
])('data and signing keys survive %s, and no PostgreSQL outlives the next run', async (_, end) => {
  const workspace = newWorkspace();
  const first = await workspace.serve();
  const api = await machine(first, JOB, { organization_id: ORG_1 });
  await api.request(CREATE);
  await end(first, workspace);

  const second = await workspace.serve({ PORT: first.PORT });
  const { organization } = await api.request(LIST);
  expect(organization.projects.nodes).toEqual([{ name: 'Kept' }]);
  expect(await second.stop()).toMatchObject({ code: 0 });
  expect(workspace.postgresPid()).toBeUndefined();
});

test('with DATABASE_URL that server is used, and no embedded one is made', async () => {
  const workspace = newWorkspace();
  const DATABASE_URL = await createDatabase();
  await workspace.serve({ DATABASE_URL });
  expect(await runSql(DATABASE_URL, 'SELECT slug FROM organizations')).toHaveLength(3);
  expect(existsSync(join(workspace.folder, '.data/postgres'))).toBe(false);
});

test('a taken port gets one line, and leaves the first server its database', async () => {
  const workspace = newWorkspace();
  const first = await workspace.serve();
  const { code, output } = await workspace.run(['serve'], { PORT: first.PORT });
  expect(code).toBe(1);
  expect(output.trim().split('\n')).toEqual([expect.stringContaining(first.PORT)]);
  const api = await machine(first, JOB, { organization_id: ORG_1 });
  expect((await api.request(LIST)).organization.projects.nodes).toEqual([]);
});

test('a database that does not answer gets one line, without its password', async () => {
  const host = `127.0.0.1:${await freePort()}`;
  const DATABASE_URL = `postgres://someone:hidden@${host}/app`;
  expect(await newWorkspace().run(['serve'], { DATABASE_URL })).toEqual({
    code: 1,
    output: `Cannot open the database at ${host}: connect ECONNREFUSED ${host}\n`,
  });
});

test('settings come from .env, even in UTF-16, and the environment overrides it', async () => {
  const workspace = newWorkspace();
  writeFileSync(join(workspace.folder, '.env'), '\uFEFFPORT=http\r\nWORKER=maybe\r\n', 'utf16le');
  expect(await workspace.run(['serve'], { WORKER: 'on' })).toEqual({
    code: 1,
    output: 'The settings are not valid:\n  PORT must be a whole number from 1 to 65535\n',
  });
});
