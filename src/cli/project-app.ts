import { Command as Program } from 'commander';
import type { App } from '../server/define-app.ts';
import { runProgram } from './program.ts';
import * as lifecycle from './with-app.ts';

// A project that depends on Tenantry always names its app. Only a fork has a default.

type Run = (run: (command: lifecycle.Command) => Promise<void>, app: App) => Promise<void>;

/** Opens the app for a script, and closes it afterwards. */
export const withApp: Run = lifecycle.withApp;

/** The same for a process that goes on until it gets a signal. */
export const untilStopped: Run = lifecycle.untilStopped;

/** The command line of a project's own app: `serve`, `worker`, `migrate`, `import` and the rest. */
export function runCli(name: string, loadApp: () => Promise<App>): Promise<void> {
  return runProgram(new Program(name), loadApp);
}
