import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { machine } from '../support/oauth.ts';
import { useWorkspaces } from '../support/process.ts';

jest.setTimeout(240_000);
const newWorkspace = useWorkspaces();

const CLIENT = { id: 'acmejob', secret: 'a-secret-of-the-acme-job' };
const ACME_ID = '00000000-0000-4000-8000-0000000000ac';

const acme = (name) => ({
  users: [{ email: 'ann@example.com', name: 'Ann' }],
  clients: [{ ...CLIENT, name: 'Job', type: 'machine' }],
  organizations: [
    {
      id: ACME_ID,
      slug: 'acme',
      name,
      members: [{ email: 'ann@example.com', roles: ['owner'] }],
      clients: [{ id: CLIENT.id, roles: ['member'] }],
    },
  ],
});

function runImport(workspace, data) {
  writeFileSync(join(workspace.folder, 'data.json'), JSON.stringify(data));
  return workspace.run(['import', 'data.json']);
}

test('the embedded database takes an import without a server, and at once beside one', async () => {
  const workspace = newWorkspace();
  expect(await runImport(workspace, acme('Before'))).toEqual({
    code: 0,
    output: expect.stringMatching(/members: 1 of 1\n.*Imported data.json/s),
  });
  expect(workspace.postgresPid()).toBeUndefined();

  const server = await workspace.serve();
  const api = await machine(server, CLIENT, { organization_id: ACME_ID });
  const name = async () => (await api.request('{ organization { name } }')).organization.name;
  expect(await name()).toBe('Before');
  expect(await runImport(workspace, acme('After'))).toMatchObject({ code: 0 });
  expect(await name()).toBe('After');
});

test('a bad file fails the command, and leaves no PostgreSQL', async () => {
  const workspace = newWorkspace();
  const users = Array.from({ length: 130 }, (_, n) => ({ email: `${n}@example.com` }));
  expect(await runImport(workspace, { users })).toEqual({
    code: 1,
    output: expect.stringMatching(
      /users\[99].name: must have a value\n {2}and at least 30 more\n$/,
    ),
  });
  expect(workspace.postgresPid()).toBeUndefined();
});
