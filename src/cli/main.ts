#!/usr/bin/env node
import { Command } from 'commander';
import { SetupError } from '../platform/errors.ts';

// Loaded on demand, so that --help answers at once.
const commands = () => import('./commands.ts');

const program = new Command('tenantry')
  .description('A GraphQL backend for multi-tenant SaaS.')
  .showHelpAfterError();

program
  .command('serve')
  .description('migrate, then serve the API, the issuer and the hosted pages')
  .action(async () => (await commands()).serve());

program
  .command('worker')
  .description('run the background jobs alone, for servers that have WORKER=off')
  .action(async () => (await commands()).worker());

program
  .command('import')
  .description('add or update permissions, roles, users, clients and organizations')
  .argument('<file>', 'a JSON file in the format of examples/demo-tenants.json')
  .action(async (file: string) => (await commands()).importFile(file));

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exitCode = 1;
}
