import { execSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { openDataSource } from '../../src/platform/db/database.ts';
import { createDatabase, runSql } from '../support/database.ts';
import { eventually } from '../support/eventually.ts';
import { ORG_1 } from '../support/fixtures.ts';
import { JOB, machine } from '../support/oauth.ts';
import { freePort } from '../support/ports.ts';
import { useWorkspaces } from '../support/process.ts';
import { createRole } from '../support/team-operations.ts';

jest.setTimeout(240_000);
const newWorkspace = useWorkspaces();

const ROLES = '{ organization { roles { name } } }';

test('a first start prints a curl line that works, keeps its port and database, and stops on Ctrl-C', async () => {
  const workspace = newWorkspace();
  const server = await workspace.serve();
  await eventually(() => expect(server.output).toContain('curl'));
  expect(server.output).toMatch(/owner@example.com +demo-owner-password/);

  const { code, output } = await workspace.run(['serve'], { PORT: server.PORT });
  expect(code).toBe(1);
  expect(output.trim().split('\n')).toEqual([expect.stringContaining(server.PORT)]);

  const answer = execSync(server.output.match(/TOKEN=[^]*?\n\n/)[0], { encoding: 'utf8' });
  expect(JSON.parse(answer).data.organization.name).toBe('Organization One');

  expect(workspace.postgresPid()).toBeDefined();
  expect(await server.stop('SIGINT')).toMatchObject({ code: 0 });
  expect(workspace.postgresPid()).toBeUndefined();
});

const ENDINGS = {
  SIGTERM: async (server, workspace) => {
    expect(await server.stop('SIGTERM')).toMatchObject({ code: 0 });
    expect(workspace.postgresPid()).toBeUndefined();
  },
  'kill -9': (server) => server.stop('SIGKILL'),
  'kill -9 of PostgreSQL too': async (server, workspace) => {
    await server.stop('SIGKILL');
    process.kill(workspace.postgresPid(), 'SIGKILL');
  },
};

// One history, because each start takes seconds. A clean stop follows each kind of crash.
test('data and signing keys survive SIGTERM and kill -9, and no PostgreSQL outlives the next run', async () => {
  const workspace = newWorkspace();
  let server = await workspace.serve();
  const api = await machine(server, JOB, { organization_id: ORG_1 });

  for (const ending of ['kill -9', 'SIGTERM', 'kill -9 of PostgreSQL too']) {
    await createRole(api, [], ending);
    await ENDINGS[ending](server, workspace);
    server = await workspace.serve({ PORT: server.PORT });
    expect((await api.request(ROLES)).organization.roles).toContainEqual({ name: ending });
  }
  await ENDINGS.SIGTERM(server, workspace);
});

test('with DATABASE_URL that server is used, and no embedded one is made', async () => {
  const workspace = newWorkspace();
  const DATABASE_URL = await createDatabase();
  await workspace.serve({ DATABASE_URL });
  expect(await runSql(DATABASE_URL, 'SELECT id FROM organizations')).toContainEqual({ id: ORG_1 });
  expect(existsSync(join(workspace.folder, '.data/postgres'))).toBe(false);
});

test('a database that does not answer gets one line, without its password', async () => {
  const host = `127.0.0.1:${await freePort()}`;
  const DATABASE_URL = `postgres://someone:hidden@${host}/app`;
  expect(await newWorkspace().run(['serve'], { DATABASE_URL })).toEqual({
    code: 1,
    output: `Cannot open the database at ${host}: connect ECONNREFUSED ${host}\n`,
  });
});

test('a host and port that may be pieces of the password are not printed', async () => {
  const url = `postgres://me:x@127.0.0.1:${await freePort()}/rest@db`;
  const { message } = await openDataSource(url, { logger: console }).catch((error) => error);
  expect(message).toMatch(/ECONNREFUSED\n.*percent-encode/);
  expect(message).not.toContain('127.0.0.1');
});

test('settings come from .env, even in UTF-16, and the environment overrides it', async () => {
  const workspace = newWorkspace();
  writeFileSync(join(workspace.folder, '.env'), '\uFEFFPORT=http\r\nWORKER=maybe\r\n', 'utf16le');
  expect(await workspace.run(['serve'], { WORKER: 'on' })).toEqual({
    code: 1,
    output: 'The settings are not valid:\n  PORT must be a whole number from 1 to 65535\n',
  });
});
