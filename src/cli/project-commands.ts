import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { SetupError } from '../platform/errors.ts';
import { packageFile } from '../platform/runtime/package-files.ts';

/** What a fork runs from scripts/, a project that depends on Tenantry runs by these commands. */
const SCRIPTS = {
  build: 'compile what has changed into dist/',
  schema: 'write schema.graphql',
  'check:drift': 'fail if the entities, the migrations and schema.graphql disagree',
  'new:feature': 'generate a feature, with its migration and test',
  'new:migration': 'write the migration that the entities need',
};

export function addProjectCommands(program: Command): void {
  program
    .command('init')
    .description('write a small project that depends on this package')
    .argument('<folder>', 'a new or empty folder, which also names the project')
    .option(
      '--from <source>',
      'the tarball or git URL to depend on (default: where this came from)',
    )
    .action(async (folder: string, { from }: { from?: string }) =>
      (await import('./init/init.ts')).init(folder, from),
    );

  for (const [name, description] of Object.entries(SCRIPTS)) {
    program
      .command(name)
      .description(`in such a project: ${description}`)
      .argument('[arguments...]')
      .allowUnknownOption()
      .action((args: string[]) => {
        if (!existsSync('src/app.ts'))
          throw new SetupError('Run this in a project that "tenantry init" wrote.');
        const command = [...commandOf(name), ...args];
        process.exitCode = spawnSync(process.execPath, command, { stdio: 'inherit' }).status ?? 1;
      });
  }
}

function commandOf(script: string): string[] {
  if (script === 'build') return [packageFile('scripts/build.js')];
  // The others load the project's TypeScript.
  return ['--import', 'tsx', packageFile(`dist/scripts/${script.replace(':', '-')}.js`)];
}
