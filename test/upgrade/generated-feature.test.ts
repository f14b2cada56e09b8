import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, resolve } from 'node:path';
import { renamer } from '../../scripts/rename-feature.ts';
import { createForkedDatabase } from '../support/database.ts';
import { ORG_1 } from '../support/fixtures.ts';
import { JOB, machine } from '../support/oauth.ts';
import { useWorkspaces } from '../support/process.ts';
import { WIDGETS_TABLE } from '../support/widgets.ts';
import { releasedFile, releasedPaths, RELEASES } from './releases.ts';

const FOLDER = 'src/features/widgets';

const createWorkspace = useWorkspaces();

describe.each(RELEASES)('a feature that was generated at format $format', ({ commit, model }) => {
  const fork = mkdtempSync(join(tmpdir(), 'tenantry-fork-'));
  afterAll(() => rmSync(fork, { recursive: true }));

  test("passes the type check and works on today's code, with the paths that it imports", async () => {
    for (const path of [
      'src',
      'client/src',
      'migrations',
      'assets',
      'package.json',
      'tsconfig.json',
      'examples/demo-tenants.json',
    ]) {
      cpSync(path, join(fork, path), { recursive: true });
    }
    symlinkSync(resolve('node_modules'), join(fork, 'node_modules'));
    const rename = renamer(model.split('/').at(-1), 'widgets');
    mkdirSync(join(fork, FOLDER));
    for (const path of releasedPaths(commit, model).filter((it) => !it.endsWith('.test.ts'))) {
      const source = rename(releasedFile(commit, path)).replace(/(?<=from ')\.\.\/[^']+/g, (it) =>
        posix.relative(FOLDER, posix.join(model, it)),
      );
      writeFileSync(join(fork, FOLDER, rename(posix.basename(path))), source);
    }
    appendFileSync(
      join(fork, 'src/features/index.ts'),
      "export { widgets } from './widgets/index.ts';\n",
    );
    execFileSync(process.execPath, [resolve('node_modules/typescript/bin/tsc')], {
      cwd: fork,
      stdio: 'inherit',
    });

    const server = await createWorkspace(join(fork, 'src/cli/main.ts')).serve({
      DATABASE_URL: await createForkedDatabase(WIDGETS_TABLE),
      TSX_TSCONFIG_PATH: join(fork, 'tsconfig.json'),
    });
    const api = await machine(server, JOB, { organization_id: ORG_1 });
    await api.request('mutation { createWidget(input: { name: "Kept" }) { id } }');
    expect(await api.request('{ organization { widgets { totalCount nodes { name } } } }')).toEqual(
      {
        organization: { widgets: { totalCount: 1, nodes: [{ name: 'Kept' }] } },
      },
    );
  });
});
