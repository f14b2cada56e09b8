import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useWorkspaces } from '../support/process.ts';
import * as features from '../../src/features/index.ts';

// test/project/ installs and runs what init writes.

const createWorkspace = useWorkspaces();
const GIT_URL = 'git+https://example.com/team/tenantry.git';

test.each([
  ['Acme Corp', GIT_URL, '"Acme Corp" cannot name the project'],
  ['tenantry', GIT_URL, '"tenantry" cannot name the project'],
  ['acme', '^1.0.0', '"^1.0.0" is neither'],
  ['acme', 'missing.tgz', '"missing.tgz" is neither'],
  ['acme', '.', '"." is neither'],
])('init %s --from %s is refused, and writes nothing', async (name, from, message) => {
  const workspace = createWorkspace();
  const { code, output } = await workspace.run(['init', name, '--from', from]);
  expect([code, output]).toEqual([1, expect.stringContaining(message)]);
  expect(readdirSync(workspace.folder)).toEqual([]);
});

test('a folder that has files is left as it is', async () => {
  const workspace = createWorkspace();
  mkdirSync(join(workspace.folder, 'acme'));
  writeFileSync(join(workspace.folder, 'acme/README.md'), 'Mine');
  const { code, output } = await workspace.run(['init', 'acme', '--from', GIT_URL]);
  expect([code, output]).toEqual([1, expect.stringContaining('is not an empty folder')]);
  expect(readdirSync(join(workspace.folder, 'acme'))).toEqual(['README.md']);
});

// A fork may have deleted the features that the template lists.
if (['mfa', 'webhooks', 'dataExport'].every((name) => name in features)) {
  test.each([
    [GIT_URL, GIT_URL],
    ['https://example.com/team/tenantry.git#main', `${GIT_URL}#main`],
    ['https://example.com/team/tenantry', 'git+https://example.com/team/tenantry'],
    ['https://example.com/tenantry.tgz', 'https://example.com/tenantry.tgz'],
    ['git@example.com:team/tenantry.git', 'git+ssh://git@example.com:team/tenantry.git'],
  ])('--from %s is what the project depends on', async (from, expected) => {
    const workspace = createWorkspace();
    expect((await workspace.run(['init', 'blue-sky', '--from', from])).code).toBe(0);
    const read = (path) => readFileSync(join(workspace.folder, 'blue-sky', path), 'utf8');
    const { name, dependencies } = JSON.parse(read('package.json'));
    expect([name, dependencies.tenantry]).toEqual(['blue-sky', expected]);
    expect(read('src/app.ts')).toContain("name: 'Blue Sky'");
  });
}
