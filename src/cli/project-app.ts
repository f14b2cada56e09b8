import { Command as Program } from 'commander';
import { SetupError } from '../platform/errors.ts';
import type { App } from '../server/define-app.ts';
import { runProgram } from './program.ts';
import * as lifecycle from './with-app.ts';

type Run = (run: (command: lifecycle.Command) => Promise<void>, app: App) => Promise<void>;

/** Scripts run unchecked, and without an app they would migrate the database for ours. */
const needingApp =
  (open: Run): Run =>
  async (run, app?: App) => {
    if (!app) throw new SetupError('Give your app as the second argument. src/app.ts exports it.');
    return open(run, app);
  };

/** Opens the app for a script, and closes it afterwards. */
export const withApp = needingApp(lifecycle.withApp);

/** The same for a process that goes on until it gets a signal. */
export const untilStopped = needingApp(lifecycle.untilStopped);

/** The command line of a project's own app: `serve`, `worker`, `migrate`, `import` and the rest. */
export function runCli(name: string, loadApp: () => Promise<App>): Promise<void> {
  return runProgram(new Program(name), loadApp);
}
