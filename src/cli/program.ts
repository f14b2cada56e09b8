import module from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { InvalidArgumentError, type Command } from 'commander';
import { AppError, SetupError } from '../platform/errors.ts';
import { packageFile } from '../platform/runtime/package-files.ts';
import type { App } from '../server/define-app.ts';
import type { ImportOptions } from './import-command.ts';

// Loaded on demand, as the app is, so that --help answers at once.
const commands = () => import('./commands.ts');

/** Adds the commands that every app has, and runs the one that the process was started with. */
export async function runProgram(program: Command, loadApp: () => Promise<App>): Promise<void> {
  tuneNode();
  addCommands(program, loadApp);
  try {
    await program.parseAsync();
  } catch (error) {
    console.error(error instanceof SetupError || error instanceof AppError ? error.message : error);
    process.exitCode = 1;
  }
}

function tuneNode(): void {
  // With memory to spare, V8 lets the heap grow to four times what is live before it collects.
  setFlagsFromString('--heap-growing-percent=70');

  // From Node.js 22 on. It shortens the next start, for some memory that production has more use for.
  if (process.env.NODE_ENV !== 'production') {
    const { enableCompileCache } = module as { enableCompileCache?: (folder: string) => unknown };
    enableCompileCache?.(packageFile('node_modules/.cache/tenantry'));
  }
}

function addCommands(program: Command, loadApp: () => Promise<App>): void {
  program.showHelpAfterError().addHelpText(
    'after',
    `
Settings come from the environment and from ./.env, and development needs none.
Production (NODE_ENV=production) needs DATABASE_URL, APP_SECRET, PUBLIC_URL and SMTP_URL.
All of them: ${packageFile('docs/deployment.md')}`,
  );

  program
    .command('serve')
    .description('migrate, then serve the API, the issuer and the hosted pages')
    .option('--dev', 'under "node --watch": restart for a new migration, and wait with a draft')
    .action(async ({ dev }: { dev?: boolean }) => {
      const { serve, serveWhileEditing } = await commands();
      await (dev ? serveWhileEditing : serve)(await loadApp());
    });

  program
    .command('worker')
    .description('run the background jobs alone, for servers that have WORKER=off')
    .action(async () => (await commands()).worker(await loadApp()));

  program
    .command('migrate')
    .description('bring the database up to date, and exit')
    .action(async () => (await commands()).migrate(await loadApp()));

  program
    .command('import')
    .description('add or update permissions, roles, users, clients and organizations')
    .argument(
      '<file>',
      `a JSON file in the format of ${packageFile('examples/demo-tenants.json')}, or a CSV of members like ${packageFile('examples/members.csv')}`,
    )
    .option('--dry-run', 'say what would change, and change nothing')
    .option('--from <product>', 'the file is a user export of auth0, clerk, supabase or firebase')
    .option('--hash-config <file>', "with --from firebase: the project's password hash parameters")
    .action(async (file: string, options: ImportOptions) =>
      (await import('./import-command.ts')).importFile(await loadApp(), file, options),
    );

  program
    .command('operator')
    .description('"operator add <email>" makes a user an operator')
    .command('add')
    .description('make a user an operator, creating the account if there is none')
    .argument('<email>', "the user's address")
    .option('--name <name>', "the user's name")
    .action(async (email: string, { name }: { name?: string }) =>
      (await commands()).addOperator(await loadApp(), email, name),
    );

  program
    .command('keys')
    .description('"keys rotate" replaces the signing key')
    .command('rotate')
    .description('publish a new signing key; the old one stays until its tokens have expired')
    .option('--sign-after <seconds>', 'how long verifiers get to fetch it first', seconds, 60)
    .action(async ({ signAfter }: { signAfter: number }) =>
      (await commands()).rotateKeys(await loadApp(), signAfter),
    );

  program
    .command('demo')
    .description('"demo remove" deletes the demo data')
    .command('remove')
    .description(
      'delete the demo organizations, users and clients, except what real users have a part in',
    )
    .action(async () => (await commands()).removeDemo(await loadApp()));
}

function seconds(value: string): number {
  if (!/^\d{1,7}$/.test(value)) throw new InvalidArgumentError('Give a whole number of seconds.');
  return Number(value);
}
