#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { Command } from 'commander';
import { SetupError } from '../platform/errors.ts';
import { packageFile } from '../platform/runtime/package-files.ts';
import { runProgram } from './program.ts';
import { addProjectCommands } from './project-commands.ts';

const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as {
  version: string;
};

const program = new Command('tenantry')
  .description('A GraphQL backend for multi-tenant SaaS.')
  .version(version);

addProjectCommands(program);
await runProgram(program, async () => {
  // Our app would give that project's database the tables of every feature, and none of its own.
  if (
    existsSync('src/app.ts') &&
    /['"]tenantry\/app['"]/.test(readFileSync('src/app.ts', 'utf8'))
  ) {
    throw new SetupError(
      'This project has an app of its own. Use "npm run cli --" for its commands.',
    );
  }
  return (await import('../app.ts')).app;
});
